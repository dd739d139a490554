#include "station/search/solve.h"

#include "measure/reach.h"
#include "station/greedy.h"
#include "station/grid/seed.h"
#include "station/search/search.h"

enum { MAX_GREEDY_BITS = 640 };

/* The parts of a chain that reach_find need not look at. */
typedef struct {
    int side;
    bool *skipped;
} Screen;

static void screen_part(Findings *out, const Instance *own, const void *context, size_t part) {
    (void)out;
    const Screen *screen = context;
    int side = screen->side;
    screen->skipped[part] = (!own->plain && (own->terms[side].at[part] & TERM_OUTSIDE)) ||
                            reach_is_plain(own->chains[side], part, own->chains[other_side(side)],
                                           &own->edges[other_side(side)], own->eps);
}

/* A cover exists exactly if each chain is nearer than eps to the other at all but finitely many
 * points, the pinches, and within eps at those. A pinch has one or two centres, which are seeds. */
static bool covers_exist(Search *search) {
    const Instance *instance = search->instance;
    Solution *solution = search->solution;
    ReachKind worst = instance->strict ? REACH_INSIDE : REACH_PINCHED;
    bool unrestricted = true;
    for (int side = 0; side < 2 && worst != REACH_BEYOND && !solution->stopped; side++) {
        Reach reach;
        const Terms *terms = &instance->terms[side];
        bool *skipped = mem_alloc(terms->len, sizeof(bool));
        for (size_t part = 0; part < terms->len; part++)
            unrestricted = unrestricted && !(terms->at[part] & TERM_FORBIDDEN);
        lanes_run(&search->lanes,
                  &(Survey){terms->len, screen_part, NULL, &(Screen){side, skipped}},
                  search->deadline);
        if (!reach_find(&reach, instance->chains[side], instance->chains[other_side(side)],
                        &instance->edges[other_side(side)], instance->eps, skipped,
                        search->deadline))
            solution->stopped = deadline_cause(search->deadline);
        if (reach.kind > worst) {
            worst = reach.kind;
            solution->impossible = true;
            solution->grazing = reach.kind == REACH_GRAZING;
            solution->witness_side = side;
            solution->witness = reach.witness;
        }
        search->pinches[side] = reach.pinches;
        mem_free(skipped);
    }
    solution->coverable = !solution->impossible && !solution->stopped && unrestricted;
    return !solution->impossible && !solution->stopped;
}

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

static void run(Search *search) {
    Cover ends = {0};
    cover_add_forced(&ends, search->instance);
    search_offer_cover(search, &ends);
    if (search_done(search, "placing breakpoints"))
        return;
    seed_pinches(search);
    seed_steps(&search->grid, search->goal.too_many, search->deadline);
    if (!search_commit(search))
        return;
    search_tight_route(search);
    if (!search_done(search, "placing stations greedily"))
        search_refining_route(search);
}

/* More bits are tried until rounding back and rounding on take as many steps, which are then OPT.
 */
static void approximate(Search *search) {
    Solution *s = search->solution;
    bool exact = false;
    for (slong bits = GREEDY_BITS;
         !exact && bits <= MAX_GREEDY_BITS && !deadline_passed(search->deadline); bits *= 4) {
        Greedy greedy = {search->instance, search->pinches, MAX_GREEDY_PITCHES, search->deadline,
                         bits};
        Cover cover = {0};
        size_t steps[2];
        cover_add_forced(&cover, search->instance);
        bool complete = greedy_complete(&cover, steps, &greedy);
        search_offer_cover(search, &cover);
        for (int side = 0; side < 2; side++)
            s->separable[side] = MAX_OF(s->separable[side], greedy_bound(&greedy, side));
        s->lower = MAX_OF(s->lower, s->separable[0] + s->separable[1]);
        exact = !complete || steps[0] + steps[1] == s->lower;
    }
    if (s->upper > 2 * s->lower)
        s->stopped = deadline_passed(search->deadline)
                         ? deadline_cause(search->deadline)
                         : "the greedy rule takes over 1,000,000 steps";
}

static void solve_by(void (*method)(Search *), Solution *solution, const Instance *instance,
                     Goal goal, const SolveOptions *options) {
    *solution = solution_trivial(instance);
    if (real_pool_fault(instance->pool))
        return;
    Search search = {.instance = instance,
                     .goal = goal,
                     .options = options,
                     .deadline = &options->deadline,
                     .solution = solution,
                     .lanes = {instance, options->threads}};
    RealScope scope = real_scope_open(instance->pool);
    grid_init(&search.grid, &search.lanes);
    if (covers_exist(&search))
        method(&search);
    if (solution->impossible)
        solution->stopped = NULL;
    if (solution->witness.fraction)
        position_keep(solution->witness);
    cover_keep(&solution->cover);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < solution->refutation.breakpoints[side].len; i++)
            position_keep(solution->refutation.breakpoints[side].at[i]);
        VEC_CLEAR(search.pinches[side]);
    }
    VEC_CLEAR(search.rows);
    grid_clear(&search.grid);
    lanes_clear(&search.lanes);
    real_scope_close(instance->pool, scope);
}

static void decide(Search *search) {
    run(search);
    search_done(search, "finishing");
}

void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options) {
    solve_by(decide, solution, instance, goal, options);
}

void solve_approximately(Solution *solution, const Instance *instance,
                         const SolveOptions *options) {
    solve_by(approximate, solution, instance, GOAL_LEAST, options);
}
