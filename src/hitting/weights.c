#include "hitting/weights.h"

#include <limits.h>

#include <Clp_C_Interface.h>

#include "hitting/classes.h"

enum {
    CLP_STOPPED = 3,
    ITERATIONS_PER_SLICE = 1000,
    ITERATIONS_PER_COLUMN = 50, /* beyond which the slices are taken to be cycling */
    MAX_SITE_KINDS = 6000, /* beyond which little repeats, and a wider view is not worth its time */
    FINE_SCALE = 1 << 30,
    MAX_QUICK_ENTRIES = 100000,
    FIRST_VIEW = 2,
    LAST_VIEW = 64
};

#define LEAST_GAIN 1e-3

Weights weights_measure(const RowSet *set, const Grid *grid) {
    size_t cell_count = grid_cell_count(grid);
    bool *allowed = grid_allowed(grid, false);
    Weights weights = {0, 1};
    uint64_t *loads = row_set_loads(set, cell_count);
    for (size_t cell = 0; cell < cell_count; cell++)
        weights.scale = MAX_OF(weights.scale, allowed[cell] ? loads[cell] : 0);
    for (size_t r = 0; r < set->rows.len; r++)
        weights.total += set->rows.at[r].weight;
    mem_free(loads);
    mem_free(allowed);
    return weights;
}

size_t weights_bound(Weights weights) {
    return (size_t)((weights.total + weights.scale - 1) / weights.scale);
}

uint64_t weights_slack(Weights weights, size_t budget) {
    return budget * weights.scale - weights.total;
}

/* The packing problem: a column for each class's weight, and a constraint for each kind of site. */
static Clp_Simplex *load_packing(const Classes *classes) {
    const Matrix *m = classes->matrix;
    size_t columns = classes->count, sites = classes->sites.len;
    double *sizes = mem_alloc(columns, sizeof(double)), *ones = mem_alloc(sites, sizeof(double));
    size_t *entry_of = mem_alloc(columns, sizeof(size_t)); /* 1 + the column's latest entry */
    VEC(CoinBigIndex) starts = {0};
    VEC(int) indices = {0};
    VEC(double) counts = {0};
    for (size_t row = 0; row < m->rows.len; row++)
        sizes[classes->of_row[row]]++;
    VEC_PUSH(starts, 0);
    for (size_t i = 0; i < sites; i++) {
        for (size_t j = 0; j < lists_length(&m->rows_of, classes->sites.at[i]); j++) {
            size_t column = classes->of_row[lists_get(&m->rows_of, classes->sites.at[i])[j]];
            if (entry_of[column] <= (size_t)VEC_LAST(starts)) {
                VEC_PUSH(indices, (int)column);
                VEC_PUSH(counts, 0);
                entry_of[column] = counts.len;
            }
            counts.at[entry_of[column] - 1]++;
        }
        VEC_PUSH(starts, (CoinBigIndex)counts.len);
        ones[i] = 1;
    }
    Clp_Simplex *lp = Clp_newModel();
    CoinBigIndex *empty = mem_alloc(columns + 1, sizeof(CoinBigIndex));
    Clp_setLogLevel(lp, 0);
    Clp_loadProblem(lp, (int)columns, 0, empty, indices.at, counts.at, NULL, NULL, sizes, NULL,
                    NULL);
    Clp_addRows(lp, (int)sites, NULL, ones, starts.at, indices.at, counts.at);
    Clp_setOptimizationDirection(lp, -1);
    Clp_scaling(lp, 0);
    mem_free(empty);
    mem_free(sizes);
    mem_free(ones);
    mem_free(entry_of);
    VEC_CLEAR(starts);
    VEC_CLEAR(indices);
    VEC_CLEAR(counts);
    return lp;
}

/* A small common denominator of the solution, so that ties stay ties, or else a fine one. */
static double choose_scale(const double *solution, size_t count) {
    uint64_t scale = 1;
    for (size_t i = 0; i < count; i++) {
        double scaled = solution[i] * (double)scale;
        uint64_t factor = 1;
        while (fabs(scaled * (double)factor - round(scaled * (double)factor)) > 1e-5)
            if (++factor > 1000 || factor * scale > 1 << 20)
                return FINE_SCALE;
        scale *= factor;
    }
    return (double)scale;
}

/* Brings the weights into [0, 1], NaN included, and the loads to about 1 at most. A certificate has
 * no room for a load of twice the finest scale. */
static void make_feasible(double *solution, const Classes *classes) {
    const Lists *rows_of = &classes->matrix->rows_of;
    double greatest = 1;
    for (size_t c = 0; c < classes->count; c++)
        solution[c] = fmin(fmax(solution[c], 0), 1);
    for (size_t i = 0; i < classes->sites.len; i++) {
        double load = 0;
        for (size_t j = 0; j < lists_length(rows_of, classes->sites.at[i]); j++)
            load += solution[classes->of_row[lists_get(rows_of, classes->sites.at[i])[j]]];
        greatest = fmax(greatest, load);
    }
    for (size_t c = 0; greatest > 1 + LEAST_GAIN && c < classes->count; c++)
        solution[c] /= greatest;
}

/* Sets the weights, unless their total as CLP sees it is below `total`, which is raised to it.
 * Whatever CLP's status, its solution is only a proposal, which is scaled down until it fits. */
static void solve_packing(RowSet *set, double *total, const Classes *classes,
                          const Deadline *deadline) {
    const Matrix *matrix = classes->matrix;
    Clp_Simplex *lp = load_packing(classes);
    /* CLP's C interface cannot be interrupted, so it runs in slices from its last basis. */
    Clp_setMaximumIterations(lp, ITERATIONS_PER_SLICE);
    size_t slices = 0, most = 1 + ITERATIONS_PER_COLUMN * classes->count / ITERATIONS_PER_SLICE;
    do {
        Clp_primal(lp, 0);
    } while (Clp_status(lp) == CLP_STOPPED && slices++ < most && !deadline_passed(deadline));
    double *solution = mem_copy(Clp_getColSolution(lp), classes->count, sizeof(double));
    Clp_deleteModel(lp);
    make_feasible(solution, classes);
    double scale = choose_scale(solution, classes->count), sum = 0;
    for (size_t r = 0; r < matrix->rows.len; r++)
        sum += solution[classes->of_row[r]];
    for (size_t r = 0; sum > *total - LEAST_GAIN && r < matrix->rows.len; r++)
        set->rows.at[matrix->rows.at[r]].weight =
            (uint64_t)round(solution[classes->of_row[r]] * scale);
    *total = fmax(*total, sum);
    mem_free(solution);
}

bool weights_are_quick(const Matrix *matrix) {
    return matrix->sites_of.at.len <= MAX_QUICK_ENTRIES;
}

bool weights_search(RowSet *set, const Matrix *matrix, bool by_classes, const Deadline *deadline) {
    for (size_t r = 0; r < set->rows.len; r++)
        set->rows.at[r].weight = 0;
    if (matrix->sites_of.at.len == 0 || matrix->sites_of.at.len > INT_MAX)
        return true;
    Classes classes;
    classes_init(&classes, matrix, !by_classes);
    bool final = !by_classes;
    double total = -1;
    if (final)
        solve_packing(set, &total, &classes, deadline);
    /* The view doubles until seeing further gains next to nothing. */
    for (size_t view = FIRST_VIEW; !final && view <= LAST_VIEW && !deadline_passed(deadline);
         view *= 2) {
        size_t count = classes.count;
        classes_refine(&classes, view == FIRST_VIEW ? view : view / 2);
        final = classes.count == count;
        double before = total;
        if (view == FIRST_VIEW || (!final && classes.sites.len <= MAX_SITE_KINDS))
            solve_packing(set, &total, &classes, deadline);
        if (total < before + LEAST_GAIN)
            break;
    }
    classes_clear(&classes);
    return final;
}
