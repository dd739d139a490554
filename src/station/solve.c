#include "station/solve.h"

#include "station/search.h"
#include "station/seed.h"

/* A cover exists exactly if each chain is nearer than eps to the other at all but finitely many
 * points, the pinches, and within eps at those. A pinch has one or two centres, which are seeds. */
static bool covers_exist(Search *search) {
    const Instance *instance = search->instance;
    Solution *solution = search->solution;
    ReachKind worst = REACH_PINCHED;
    for (int side = 0; side < 2 && worst != REACH_BEYOND && !solution->stopped; side++) {
        Reach reach;
        if (!reach_find(&reach, instance->chains[side], instance->chains[!side],
                        &instance->edges[!side], instance->eps, search->deadline))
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
    solution->coverable = !solution->impossible && !solution->stopped;
    return solution->coverable;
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
                grid_add(&search->grid, !side, ball.at[j].from);
        }
    VEC_CLEAR(ball);
}

static void run(Search *search) {
    Cover ends = {0};
    cover_normalise(&ends, search->instance->chains);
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

void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options) {
    *solution = SOLUTION_TRIVIAL;
    Search search = {.instance = instance,
                     .goal = goal,
                     .options = options,
                     .deadline = &options->deadline,
                     .solution = solution};
    RealScope scope = real_scope_open(instance->pool);
    grid_init(&search.grid, instance);
    if (covers_exist(&search)) {
        run(&search);
        search_done(&search, "finishing");
    }
    if (solution->impossible) {
        solution->stopped = NULL;
        position_keep(solution->witness);
    }
    cover_keep(&solution->cover);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < solution->refutation.breakpoints[side].len; i++)
            position_keep(solution->refutation.breakpoints[side].at[i]);
        VEC_CLEAR(search.pinches[side]);
    }
    VEC_CLEAR(search.rows);
    grid_clear(&search.grid);
    real_scope_close(instance->pool, scope);
}

bool solution_meets(const Solution *solution, Goal goal) {
    return solution->impossible || solution->lower >= solution->upper ||
           solution->upper <= goal.enough || solution->lower > goal.too_many;
}

void solution_merge(Solution *solution, Solution *newer) {
    Solution merged = *newer;
    merged.coverable |= solution->coverable;
    if (solution->lower > newer->lower) {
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
    *newer = SOLUTION_TRIVIAL;
}

void solution_describe(Text *out, const Solution *solution) {
    if (solution->impossible)
        text_put(out, "no cover exists, with any number of pitches");
    else if (solution->lower == solution->upper)
        text_printf(out, "the least number of pitches is %zu", solution->lower);
    else if (solution->upper == NONE)
        text_printf(out, "every cover has at least %zu pitches", solution->lower);
    else
        text_printf(out, "every cover has at least %zu pitches, and one has %zu", solution->lower,
                    solution->upper);
    if (solution->stopped)
        text_printf(out, " (%s)", solution->stopped);
}

void solution_clear(Solution *solution) {
    cover_clear(&solution->cover);
    refutation_clear(&solution->refutation);
}

void solution_explain_impossible(Text *out, const Solution *solution, const Instance *instance,
                                 const Chain given[2], const char *const names[2]) {
    int side = solution->witness_side;
    reach_explain(out, given, names, side, instance_to_given(instance, side, solution->witness),
                  instance->eps);
    if (solution->grazing)
        text_printf(out, ", and so have the points of %s around it: no disk holds a pitch there",
                    names[side]);
}
