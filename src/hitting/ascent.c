#include "hitting/ascent.h"

#include <string.h>

enum {
    /* The load that settled weights aim at. More loses less to rounding, with longer numbers. */
    FULL_LOAD = 1000000,
    /* Settling shares out the room that is left this many times, before rows just take it. */
    SHARING_ROUNDS = 3,
};

/* ---- Compressing ---- */

static Indices sorted_ends(const Runs *runs, bool takes_firsts) {
    Indices ends = {0};
    for (size_t i = 0; i < runs->len; i++)
        VEC_PUSH(ends, takes_firsts ? runs->at[i].first : runs->at[i].last);
    indices_normalise(&ends);
    return ends;
}

void ascent_compress(Problem *result, Runs *origins, const Problem *problem) {
    Indices firsts = sorted_ends(&problem->runs, true), lasts = sorted_ends(&problem->runs, false);
    Indices cells = {0}; /* one of each origin */
    /* A maximal set ends wherever a run does, if another has begun since the last such place. */
    for (size_t i = 0, begun = 0; i < lasts.len; i++) {
        size_t before = begun;
        while (begun < firsts.len && firsts.at[begun] <= lasts.at[i])
            begun++;
        if (begun == before)
            continue;
        VEC_PUSH(*origins, (Run){firsts.at[begun - 1], lasts.at[i]});
        VEC_PUSH(cells, lasts.at[i]);
    }
    *result = (Problem){.cell_count = cells.len};
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        RunView runs = problem_row(problem, row);
        for (size_t i = 0; i < runs.len; i++)
            problem_join_run(result, (Run){indices_lower_bound(&cells, runs.at[i].first),
                                           indices_lower_bound(&cells, runs.at[i].last + 1) - 1});
        problem_end_row(result, problem->weights.at[row]);
    }
    VEC_CLEAR(firsts);
    VEC_CLEAR(lasts);
    VEC_CLEAR(cells);
}

/* ---- The steps ---- */

typedef struct {
    const Problem *problem;
    double *masses, *weights;
    double *cell_rates, *row_rates; /* one over the entries of each, which keeps the steps stable */
    double *rises;                  /* by cell: its load, less that of the one before */
    double *sums;                   /* by cell: the masses before it, carried one step further */
} Ascent;

static void add_load(double *rises, RunView runs, double weight) {
    for (size_t i = 0; i < runs.len; i++) {
        rises[runs.at[i].first] += weight;
        rises[runs.at[i].last + 1] -= weight;
    }
}

static void find_rates(Ascent *a) {
    for (size_t row = 0; row < problem_row_count(a->problem); row++) {
        RunView runs = problem_row(a->problem, row);
        size_t cells = 0;
        for (size_t i = 0; i < runs.len; i++)
            cells += run_length(runs.at[i]);
        a->row_rates[row] = 1 / (double)cells;
        add_load(a->cell_rates, runs, 1);
        add_load(a->rises, runs, a->weights[row]);
    }
    double rows = 0;
    for (size_t cell = 0; cell < a->problem->cell_count; cell++) {
        rows += a->cell_rates[cell];
        a->cell_rates[cell] = 1 / rows;
    }
}

static void move_masses(const Ascent *a) {
    double load = 0, sum = 0;
    for (size_t cell = 0; cell < a->problem->cell_count; cell++) {
        load += a->rises[cell];
        a->rises[cell] = 0;
        double before = a->masses[cell], after = before + a->cell_rates[cell] * (load - 1);
        after = MAX_OF(after, 0);
        a->masses[cell] = after;
        sum += 2 * after - before;
        a->sums[cell + 1] = sum;
    }
}

static void move_weights(const Ascent *a) {
    for (size_t row = 0; row < problem_row_count(a->problem); row++) {
        RunView runs = problem_row(a->problem, row);
        double held = 0;
        for (size_t i = 0; i < runs.len; i++)
            held += a->sums[runs.at[i].last + 1] - a->sums[runs.at[i].first];
        double weight = a->weights[row] + a->row_rates[row] * (1 - held);
        a->weights[row] = MAX_OF(weight, 0);
        if (weight > 0)
            add_load(a->rises, runs, weight);
    }
}

/* Brings a mean of `taken` - 1 values up to date with one more. */
static void take_into_mean(double *mean, const double *values, size_t count, size_t taken) {
    double share = 1 / (double)taken;
    for (size_t i = 0; i < count; i++)
        mean[i] += share * (values[i] - mean[i]);
}

/* The steps circle round the solution, so the result is the mean of their second half. */
size_t ascent_run(double *masses, double *weights, const Problem *problem, size_t steps,
                  const Deadline *deadline) {
    size_t cells = problem->cell_count, rows = problem_row_count(problem);
    Arena arena = {0};
    Ascent a = {.problem = problem,
                .masses = arena_copy(&arena, masses, cells, sizeof(double)),
                .weights = arena_copy(&arena, weights, rows, sizeof(double)),
                .cell_rates = arena_alloc(&arena, cells + 1, sizeof(double)),
                .row_rates = arena_alloc(&arena, rows, sizeof(double)),
                .rises = arena_alloc(&arena, cells + 1, sizeof(double)),
                .sums = arena_alloc(&arena, cells + 1, sizeof(double))};
    find_rates(&a);
    for (size_t step = 1; step <= steps && !deadline_passed(deadline); step++) {
        move_masses(&a);
        move_weights(&a);
        if (step <= steps / 2)
            continue;
        take_into_mean(masses, a.masses, cells, step - steps / 2);
        take_into_mean(weights, a.weights, rows, step - steps / 2);
    }
    arena_clear(&arena);
    return steps * (problem->runs.len + cells);
}

/* ---- Settling ---- */

static uint64_t greatest_load(const uint64_t *loads, RunView runs) {
    uint64_t greatest = 0;
    for (size_t i = 0; i < runs.len; i++)
        for (size_t cell = runs.at[i].first; cell <= runs.at[i].last; cell++)
            greatest = MAX_OF(greatest, loads[cell]);
    return greatest;
}

/* Scales each row by what would just fill its fullest cell. Then no cell is more than full. */
static void share_room(Problem *problem) {
    uint64_t *loads = problem_loads(problem);
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        uint64_t *weight = &problem->weights.at[row];
        if (*weight == 0)
            continue;
        uint64_t greatest = greatest_load(loads, problem_row(problem, row));
        assert(greatest > 0); /* as the row has a cell */
        *weight = *weight * FULL_LOAD / greatest;
    }
    mem_free(loads);
}

static void take_room(Problem *problem) {
    uint64_t *loads = problem_loads(problem);
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        if (problem->weights.at[row] == 0)
            continue;
        RunView runs = problem_row(problem, row);
        uint64_t greatest = greatest_load(loads, runs);
        assert(greatest <= FULL_LOAD);
        problem->weights.at[row] += FULL_LOAD - greatest;
        for (size_t i = 0; i < runs.len && greatest < FULL_LOAD; i++)
            for (size_t cell = runs.at[i].first; cell <= runs.at[i].last; cell++)
                loads[cell] += FULL_LOAD - greatest;
    }
    mem_free(loads);
}

void ascent_settle(Problem *problem, const double *weights) {
    for (size_t row = 0; row < problem_row_count(problem); row++) {
        assert(weights[row] >= 0);
        problem->weights.at[row] = (uint64_t)(MIN_OF(weights[row], 1) * FULL_LOAD);
    }
    for (int round = 0; round < SHARING_ROUNDS; round++)
        share_room(problem);
    take_room(problem);
}
