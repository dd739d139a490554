#include "station/search/solve.h"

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

Solution solution_trivial(const Instance *instance) {
    return (Solution){.lower = instance->fixed, .refutation.scale = 1, .upper = NONE};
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

Bounds solution_bounds(const Solution *solution, RealPool *pool) {
    return bounds_of_count(pool, solution->lower, solution->upper, solution->impossible);
}

bool solution_meets(const Solution *solution, Goal goal) {
    return solution->impossible || solution->lower >= solution->upper ||
           solution->upper <= goal.enough || solution->lower > goal.too_many;
}

void solution_merge(Solution *solution, Solution *newer) {
    Solution merged = *newer;
    merged.coverable |= solution->coverable;
    if (solution->lower > newer->lower && !newer->impossible) {
        merged.lower = solution->lower;
        merged.refutation = solution->refutation;
        solution->refutation = newer->refutation;
    }
    if (solution->upper < newer->upper) {
        merged.upper = solution->upper;
        merged.cover = solution->cover;
        solution->cover = newer->cover;
    }
    solution_clear(solution);
    *solution = merged;
    *newer = (Solution){0};
}

void solution_describe(Text *out, const Solution *solution, const Instance *instance) {
    const char *under = instance->plain ? "" : " under these terms";
    if (solution->impossible)
        text_printf(out, "no cover exists%s, with any number of pitches", under);
    else if (solution->lower == solution->upper)
        text_printf(out, "the least number of pitches%s is %zu", under, solution->lower);
    else
        text_printf(out, "every cover%s has at least %zu pitches", under, solution->lower);
    if (solution->upper != NONE && solution->lower < solution->upper)
        text_printf(out, ", and one has %zu", solution->upper);
    if (solution->stopped)
        text_printf(out, " (%s)", solution->stopped);
}

void solution_clear(Solution *solution) {
    cover_clear(&solution->cover);
    refutation_clear(&solution->refutation);
}

void solution_explain_impossible(Text *out, const Solution *solution, const Instance *instance,
                                 const Chain given[2], const char *const names[2]) {
    if (!solution->witness.fraction) {
        const Refutation *r = &solution->refutation;
        int own = r->rows.at[0].from >= r->breakpoints[0].len;
        const Position *breakpoints = r->breakpoints[own].at;
        size_t skipped = own ? r->breakpoints[0].len : 0;
        text_printf(out, "no station may be on %s from ", names[own]);
        point_format(out,
                     chain_point(instance->chains[own], breakpoints[r->rows.at[0].from - skipped]));
        text_put(out, " to ");
        point_format(out,
                     chain_point(instance->chains[own], breakpoints[r->rows.at[0].to - skipped]));
        text_put(out, ", nor at any centre for it");
        return;
    }
    int side = solution->witness_side;
    reach_explain(out, given, names, side, instance_to_given(instance, side, solution->witness),
                  instance->eps);
    if (solution->grazing)
        text_printf(out, ", and so have the points of %s around it: no disk holds a pitch there",
                    names[side]);
}
