#include "station/search/solve.h"

#include "geometry/sketch.h"
#include "measure/reach.h"
#include "station/grid/seed.h"
#include "station/search/approximate.h"
#include "station/search/refining_route.h"
#include "station/search/tight_route.h"

const SearchLimits usual_search_limits = {.breakpoints = MAX_BREAKPOINTS_MILLIONS * MILLION,
                                          .entries = MAX_ENTRIES_MILLIONS * MILLION,
                                          .states = MAX_STATES,
                                          .stuck_rounds = MAX_STUCK_ROUNDS,
                                          .z3_unknowns = MAX_Z3_UNKNOWNS,
                                          .greedy_pitches = MAX_GREEDY_MILLIONS * MILLION};

/* More notices the deadline later, and fewer spends more time on reading the clock. */
enum { EDGES_PER_CLOCK = 64 };

/* The parts of a chain that reach_find need not look at. Doubles sort most of them out, and threads
 * most of the rest. */
typedef struct {
    int side;
    bool *skipped;
    Indices doubtful; /* the parts that doubles leave */
} Screen;

static void screen_in_doubles(Screen *screen, const Search *search, const Sketch sketches[2]) {
    const Instance *instance = search->instance;
    const Sketch *own = &sketches[screen->side], *other = &sketches[other_side(screen->side)];
    Thresholds sure = thresholds_of(instance->eps.squared, own->slack + other->slack);
    size_t guess = 0;
    for (size_t edge = 0; edge + 1 < own->chain.len; edge++) {
        if (edge % EDGES_PER_CLOCK == 0 && deadline_passed(search->deadline))
            return;
        if (sketch_edge_is_inside(own, edge, other, &guess, sure))
            for (size_t part = part_of_vertex(edge); part <= part_of_vertex(edge + 1); part++)
                screen->skipped[part] = true;
    }
}

static void list_doubtful(Screen *screen, const Instance *instance) {
    const Terms *terms = &instance->terms[screen->side];
    for (size_t part = 0; part < terms->len; part++) {
        if (!instance->plain && term_is_outside(terms->at[part]))
            screen->skipped[part] = true;
        if (!screen->skipped[part])
            VEC_PUSH(screen->doubtful, part);
    }
}

static void screen_exactly(Findings *out, const Instance *own, const void *context, size_t item) {
    (void)out;
    const Screen *screen = context;
    int side = screen->side, other = other_side(side);
    size_t part = screen->doubtful.at[item];
    screen->skipped[part] =
        reach_is_plain(own->chains[side], part, own->chains[other], &own->edges[other], own->eps);
}

/* False at the deadline. */
static bool find_reach(Reach *reach, Search *search, const Sketch sketches[2], int side) {
    const Instance *instance = search->instance;
    size_t parts = part_count(instance->chains[side].len);
    Screen screen = {.side = side, .skipped = mem_alloc(parts, sizeof(bool))};
    screen_in_doubles(&screen, search, sketches);
    list_doubtful(&screen, instance);
    Survey survey = {.count = screen.doubtful.len, .find = screen_exactly, .context = &screen};
    if (survey.count > 0)
        lanes_run(&search->lanes, &survey, search->deadline);
    VEC_CLEAR(screen.doubtful);
    int other = other_side(side);
    bool in_time =
        reach_find(reach, instance->chains[side], instance->chains[other], &instance->edges[other],
                   instance->eps, screen.skipped, search->deadline);
    mem_free(screen.skipped);
    return in_time;
}

static bool forbids_any_station(const Instance *instance) {
    for (int side = 0; side < 2; side++)
        for (size_t part = 0; part < instance->terms[side].len; part++)
            if (term_is_forbidden(instance->terms[side].at[part]))
                return true;
    return false;
}

/* A cover exists exactly if each chain is nearer than eps to the other at all but finitely many
 * points, the pinches, and within eps at those; unless the terms forbid its stations. Returns
 * whether there is anything to search for. */
static bool covers_may_exist(Search *search) {
    Solution *solution = search->solution;
    ReachKind worst = search->instance->strict ? REACH_INSIDE : REACH_PINCHED;
    Sketch sketches[2];
    for (int side = 0; side < 2; side++)
        sketch_init(&sketches[side], search->instance->chains[side]);
    for (int side = 0; side < 2 && worst != REACH_BEYOND && !solution->stopped; side++) {
        Reach reach;
        if (!find_reach(&reach, search, sketches, side))
            solution->stopped = deadline_cause(search->deadline);
        if (reach.kind > worst) {
            worst = reach.kind;
            solution->impossible = true;
            solution->grazing = reach.kind == REACH_GRAZING;
            solution->witness_side = side;
            solution->witness = reach.witness;
        }
        search->pinches[side] = reach.pinches;
    }
    for (int side = 0; side < 2; side++)
        sketch_clear(&sketches[side]);
    if (solution->impossible || solution->stopped)
        return false;
    solution->coverable = !forbids_any_station(search->instance);
    return true;
}

/* A pinch has only one or two centres, and a cover needs a station at one of them. */
static void seed_pinches(Search *search) {
    Stretches ball = {0};
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < search->pinches[side].len; i++) {
            Position pinch = search->pinches[side].at[i];
            grid_add(&search->grid, side, pinch);
            ball.len = 0;
            instance_ball(&ball, search->instance, side,
                          chain_point(search->instance->chains[side], pinch));
            for (size_t j = 0; j < ball.len; j++)
                grid_add(&search->grid, other_side(side), ball.at[j].from);
        }
    VEC_CLEAR(ball);
}

static void take_routes(Search *search) {
    Cover ends = {0};
    cover_add_forced(&ends, search->instance);
    search_offer_cover(search, &ends);
    if (search_done(search, "placing breakpoints"))
        return;
    seed_pinches(search);
    seed_steps(&search->grid, search->goal.too_many, search->deadline);
    if (!search_commit(search))
        return;
    tight_route_run(search);
    if (!search_done(search, "placing stations greedily"))
        refining_route_run(search);
}

static void solve_by(void (*method)(Search *), Solution *solution, const Instance *instance,
                     Goal goal, const SolveOptions *options) {
    *solution = solution_trivial(instance);
    solution->stopped = real_pool_fault(instance->pool);
    if (solution->stopped)
        return;
    Search search = {.instance = instance,
                     .goal = goal,
                     .options = options,
                     .limits = options->limits ? options->limits : &usual_search_limits,
                     .deadline = &options->deadline,
                     .solution = solution,
                     .lanes = {.instance = instance, .threads = options->threads}};
    RealScope scope = real_scope_open(instance->pool);
    grid_init(&search.grid, &search.lanes);
    if (covers_may_exist(&search))
        method(&search);
    if (solution->impossible)
        solution->stopped = NULL;
    solution_keep(solution);
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(search.pinches[side]);
    VEC_CLEAR(search.rows);
    grid_clear(&search.grid);
    lanes_clear(&search.lanes);
    real_scope_close(instance->pool, scope);
}

/* The last call records why the search stopped, or that it has reached its goal after all. */
static void decide(Search *search) {
    take_routes(search);
    search_done(search, "finishing");
}

void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options) {
    solve_by(decide, solution, instance, goal, options);
}

static void approximate(Search *search) {
    approximate_run(search, false);
}

static void approximate_with_proof(Search *search) {
    approximate_run(search, true);
}

void solve_approximately_with_proof(Solution *solution, const Instance *instance,
                                    const SolveOptions *options) {
    solve_by(approximate_with_proof, solution, instance, GOAL_LEAST, options);
}

void solve_approximately(Solution *solution, const Instance *instance,
                         const SolveOptions *options) {
    solve_by(approximate, solution, instance, GOAL_LEAST, options);
}
