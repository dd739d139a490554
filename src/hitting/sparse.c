/* The linear program asks for the total at the least cost. Making rows of little weight dearer,
 * again and again, drives them to none. Then one weight at a time is rounded, and the program
 * solved anew. */
#include "hitting/sparse.h"

#include <math.h>

#include <Clp_C_Interface.h>

#include "base/random.h"

enum {
    REPRICINGS = 4,
    /* Roundings that may be undone. More finds whole weights that are harder to find, and takes
     * longer where there are none. */
    MAX_RETREATS = 30,
    MAX_ITERATIONS = 20000, /* of one solution */
};

#define WHOLE_TOLERANCE 1e-6
/* Added to a row's share of the scale before its cost is divided by it. With less, a row that has
 * no weight could never come back. */
#define LEAST_SHARE 0.4

typedef struct {
    const SparseGoal *goal;
    Clp_Simplex *lp;
    size_t count;          /* of the matrix's rows, which are the program's columns */
    double *lower, *upper; /* by column */
    size_t retreats;
} Dive;

/* One constraint for each site, and a last one for the total. */
static void load_program(Dive *d, const double *costs) {
    const Matrix *matrix = d->goal->matrix;
    size_t sites = matrix_site_count(matrix);
    VEC(CoinBigIndex) starts = {0};
    VEC(int) indices = {0};
    VEC(double) ones = {0}, least = {0}, most = {0};
    for (size_t row = 0; row < d->count; row++) {
        IndexView own = matrix_sites_of(matrix, row);
        VEC_PUSH(starts, (CoinBigIndex)indices.len);
        for (size_t i = 0; i <= own.len; i++) {
            VEC_PUSH(indices, (int)(i < own.len ? own.at[i] : sites));
            VEC_PUSH(ones, 1);
        }
    }
    VEC_PUSH(starts, (CoinBigIndex)indices.len);
    for (size_t i = 0; i <= sites; i++) {
        VEC_PUSH(least, i < sites ? 0 : (double)d->goal->total);
        VEC_PUSH(most, (double)(i < sites ? d->goal->scale : d->goal->total));
    }
    Clp_loadProblem(d->lp, (int)d->count, (int)sites + 1, starts.at, indices.at, ones.at, d->lower,
                    d->upper, costs, least.at, most.at);
    VEC_CLEAR(starts);
    VEC_CLEAR(indices);
    VEC_CLEAR(ones);
    VEC_CLEAR(least);
    VEC_CLEAR(most);
}

static void reprice(const Dive *d, const double *costs) {
    double *prices = mem_alloc(d->count, sizeof(double));
    for (int round = 0; round < REPRICINGS && !deadline_passed(d->goal->deadline); round++) {
        const double *weights = Clp_getColSolution(d->lp);
        for (size_t row = 0; row < d->count; row++)
            prices[row] = costs[row] / (LEAST_SHARE + weights[row] / (double)d->goal->scale);
        Clp_chgObjCoefficients(d->lp, prices);
        Clp_primal(d->lp, 0);
    }
    mem_free(prices);
}

/* The weight that is nearest below a whole number without being one, or NONE. */
static size_t next_to_round(const Dive *d) {
    const double *weights = Clp_getColSolution(d->lp);
    size_t best = NONE;
    double highest = WHOLE_TOLERANCE;
    for (size_t row = 0; row < d->count; row++) {
        double fraction = weights[row] - floor(weights[row] + WHOLE_TOLERANCE);
        if (fraction > highest + WHOLE_TOLERANCE) {
            highest = fraction;
            best = row;
        }
    }
    return best;
}

static bool solves(const Dive *d) {
    Clp_chgColumnLower(d->lp, d->lower);
    Clp_chgColumnUpper(d->lp, d->upper);
    Clp_dual(d->lp, 0);
    return Clp_status(d->lp) == 0;
}

/* A weight is rounded up, or if nothing then fits, down. */
static bool round_all(Dive *d) {
    for (size_t row = next_to_round(d); row != NONE; row = next_to_round(d)) {
        double below = floor(Clp_getColSolution(d->lp)[row]), before = d->lower[row];
        if (deadline_passed(d->goal->deadline) || below < before || below + 1 > d->upper[row])
            return false;
        d->lower[row] = below + 1;
        if (solves(d))
            continue;
        d->lower[row] = before;
        d->upper[row] = below;
        if (++d->retreats > MAX_RETREATS || !solves(d))
            return false;
    }
    return true;
}

static double *shaken_costs(const SparseGoal *goal, size_t count) {
    enum { MOST_PERCENT = 30 };
    double *costs = mem_copy(goal->costs, count, sizeof(double));
    Random random = random_stream(goal->seed, 0);
    for (size_t row = 0; goal->seed != 0 && row < count; row++)
        costs[row] *= 1 + random_int(&random, 0, MOST_PERCENT) / 100.0;
    return costs;
}

static void take_weights(Problem *problem, const Dive *d) {
    const double *weights = Clp_getColSolution(d->lp);
    for (size_t row = 0; row < problem_row_count(problem); row++)
        problem->weights.at[row] = 0;
    for (size_t row = 0; row < d->count; row++)
        problem->weights.at[matrix_problem_row(d->goal->matrix, row)] =
            (uint64_t)round(fmin(fmax(weights[row], 0), (double)d->goal->scale));
}

SparseOutcome sparse_weigh(Problem *problem, const SparseGoal *goal) {
    assert(goal->matrix->problem == problem);
    size_t count = matrix_row_count(goal->matrix);
    if (count == 0)
        return SPARSE_HOPELESS;
    Dive d = {.goal = goal,
              .lp = Clp_newModel(),
              .count = count,
              .lower = mem_alloc(count, sizeof(double)),
              .upper = mem_alloc(count, sizeof(double))};
    for (size_t row = 0; row < count; row++)
        d.upper[row] = (double)goal->scale;
    double *costs = shaken_costs(goal, count);
    Clp_setLogLevel(d.lp, 0);
    load_program(&d, costs);
    Clp_scaling(d.lp, 0);
    Clp_setMaximumIterations(d.lp, MAX_ITERATIONS);
    SparseOutcome outcome = SPARSE_HOPELESS;
    if (solves(&d)) {
        reprice(&d, costs);
        outcome = round_all(&d) ? SPARSE_FOUND : SPARSE_MISSED;
    }
    if (outcome == SPARSE_FOUND)
        take_weights(problem, &d);
    Clp_deleteModel(d.lp);
    mem_free(costs);
    mem_free(d.lower);
    mem_free(d.upper);
    return outcome;
}
