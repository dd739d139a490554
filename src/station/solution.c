#include "station/solution.h"

#include "measure/reach.h"

Solution solution_trivial(const Instance *instance) {
    return (Solution){.lower = instance->fixed, .refutation.scale = 1, .upper = NONE};
}

Bounds solution_bounds(const Solution *solution, RealPool *pool) {
    return bounds_of_count(pool, solution->lower, solution->upper, solution->impossible);
}

Verdict solution_within(const Solution *solution, const Instance *instance, size_t budget) {
    return bounds_within(solution_bounds(solution, instance->pool), budget);
}

bool solution_meets(const Solution *solution, Goal goal) {
    return solution->impossible || solution->lower >= solution->upper ||
           solution->upper <= goal.enough || solution->lower > goal.too_many;
}

void solution_merge(Solution *solution, Solution *newer) {
    Solution merged = *newer;
    merged.coverable = newer->coverable || solution->coverable;
    /* What is not taken goes to the old solution, to be cleared with it. */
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
        text_printf(out, "every cover%s has at least %zu pitch%s", under, solution->lower,
                    solution->lower == 1 ? "" : "es");
    if (solution->upper != NONE && solution->lower < solution->upper)
        text_printf(out, ", and one has %zu", solution->upper);
    if (solution->stopped)
        text_printf(out, " (%s)", solution->stopped);
}

void solution_keep(const Solution *solution) {
    if (solution->witness.fraction)
        position_keep(solution->witness);
    cover_keep(&solution->cover);
    refutation_keep(&solution->refutation);
}

void solution_clear(Solution *solution) {
    cover_clear(&solution->cover);
    refutation_clear(&solution->refutation);
}

static void explain_empty_row(Text *out, const Refutation *r, const Instance *instance,
                              const char *const names[2]) {
    assert(r->rows.len == 1);
    StatedRow row = r->rows.at[0];
    text_printf(out, "no station may be on %s from ", names[row.side]);
    point_format(out, chain_point(instance->chains[row.side], refutation_row_start(r, row)));
    text_put(out, " to ");
    point_format(out, chain_point(instance->chains[row.side], refutation_row_end(r, row)));
    text_put(out, ", nor at any centre for it");
}

void solution_explain_impossible(Text *out, const Solution *solution, const Instance *instance,
                                 const Chain given[2], const char *const names[2]) {
    assert(solution->impossible);
    if (!solution->witness.fraction) {
        explain_empty_row(out, &solution->refutation, instance, names);
        return;
    }
    int side = solution->witness_side;
    reach_explain(out, given, names, side, instance_to_given(instance, side, solution->witness),
                  instance->eps);
    if (solution->grazing)
        text_printf(out, ", and so have the points of %s around it: no disk holds a pitch there",
                    names[side]);
}
