#include "hitting/packing.h"

#include <limits.h>
#include <math.h>

#include <Clp_C_Interface.h>

#include "hitting/classes.h"

enum {
    CLP_STOPPED = 3, /* its status when it has used up its iterations */
    /* Fewer meets a deadline sooner, and has CLP set itself up again more often. */
    ITERATIONS_PER_SLICE = 1000,
    /* Beyond this the slices are taken to be cycling. Fewer may stop short of the best weights. */
    ITERATIONS_PER_COLUMN = 50,
    /* Beyond this little repeats, and a wider view costs as much as the whole program would. */
    MAX_SITE_KINDS = 6000,
    /* More gives the best weights on larger instances, and lets one program take longer. */
    MAX_QUICK_ENTRIES = 100000,
    /* How many steps away rows are told apart. A wider view finds weights that a narrow one cannot
     * express, with more classes. */
    FIRST_VIEW = 2,
    LAST_VIEW = 64,
    /* A common denominator is sought up to these. Larger ones would fit CLP's noise by chance. */
    MAX_DENOMINATOR = 1000,
    MAX_COMMON_DENOMINATOR = 1 << 20,
    /* Otherwise: so fine that rounding loses next to nothing, and so coarse that a load still fits
     * into a certificate. */
    FINE_SCALE = 1 << 30,
};

/* A change in the total, or an excess of a load, that is less than this is CLP's noise. */
#define LEAST_GAIN 1e-3
/* How near to a whole number a scaled weight must be to be taken for it. */
#define WHOLE_TOLERANCE 1e-5

/* The constraints, in CLP's compressed form: for each kind of site, how many of its rows each class
 * has. */
typedef struct {
    VEC(CoinBigIndex) starts;
    VEC(int) columns;
    VEC(double) counts;
} Constraints;

static Constraints list_constraints(const Classes *classes) {
    Constraints c = {0};
    size_t *entries_through = mem_alloc(classes->count, sizeof(size_t)); /* a class's latest one */
    VEC_PUSH(c.starts, 0);
    for (size_t i = 0; i < classes->sites.len; i++) {
        IndexView rows = matrix_rows_of(classes->matrix, classes->sites.at[i]);
        size_t start = c.counts.len;
        for (size_t j = 0; j < rows.len; j++) {
            size_t column = classes->of_row[rows.at[j]];
            if (entries_through[column] <= start) {
                VEC_PUSH(c.columns, (int)column);
                VEC_PUSH(c.counts, 0);
                entries_through[column] = c.counts.len;
            }
            c.counts.at[entries_through[column] - 1]++;
        }
        VEC_PUSH(c.starts, (CoinBigIndex)c.counts.len);
    }
    mem_free(entries_through);
    return c;
}

/* A column for each class's weight, which counts once for each row of the class. */
static Clp_Simplex *load_program(const Classes *classes) {
    size_t columns = classes->count, sites = classes->sites.len;
    Constraints c = list_constraints(classes);
    double *sizes = mem_alloc(columns, sizeof(double));
    for (size_t row = 0; row < matrix_row_count(classes->matrix); row++)
        sizes[classes->of_row[row]]++;
    double *ones = mem_alloc(sites, sizeof(double));
    for (size_t i = 0; i < sites; i++)
        ones[i] = 1;
    /* CLP loads by columns, so it gets empty ones first, and then the constraints as its rows. */
    CoinBigIndex *empty = mem_alloc(columns + 1, sizeof(CoinBigIndex));
    Clp_Simplex *lp = Clp_newModel();
    Clp_setLogLevel(lp, 0);
    Clp_loadProblem(lp, (int)columns, 0, empty, c.columns.at, c.counts.at, NULL, NULL, sizes, NULL,
                    NULL);
    Clp_addRows(lp, (int)sites, NULL, ones, c.starts.at, c.columns.at, c.counts.at);
    Clp_setOptimizationDirection(lp, -1); /* maximise */
    Clp_scaling(lp, 0);
    mem_free(empty);
    mem_free(sizes);
    mem_free(ones);
    VEC_CLEAR(c.starts);
    VEC_CLEAR(c.columns);
    VEC_CLEAR(c.counts);
    return lp;
}

/* A weight for each class, whatever CLP's status. The caller frees them. */
static double *solve_program(const Classes *classes, const Deadline *deadline) {
    Clp_Simplex *lp = load_program(classes);
    /* CLP's C interface cannot be interrupted, so it runs in slices from its last basis. */
    Clp_setMaximumIterations(lp, ITERATIONS_PER_SLICE);
    size_t slices = 2 + ITERATIONS_PER_COLUMN * classes->count / ITERATIONS_PER_SLICE;
    for (size_t slice = 0; slice < slices; slice++) {
        Clp_primal(lp, 0);
        if (Clp_status(lp) != CLP_STOPPED || deadline_passed(deadline))
            break;
    }
    double *solution = mem_copy(Clp_getColSolution(lp), classes->count, sizeof(double));
    Clp_deleteModel(lp);
    return solution;
}

/* Brings the weights into [0, 1], NaN included, and the loads to about 1 at most. A certificate has
 * no room for a load of twice the finest scale. */
static void make_feasible(double *solution, const Classes *classes) {
    for (size_t c = 0; c < classes->count; c++)
        solution[c] = fmin(fmax(solution[c], 0), 1);
    double greatest = 1;
    for (size_t i = 0; i < classes->sites.len; i++) {
        IndexView rows = matrix_rows_of(classes->matrix, classes->sites.at[i]);
        double load = 0;
        for (size_t j = 0; j < rows.len; j++)
            load += solution[classes->of_row[rows.at[j]]];
        greatest = fmax(greatest, load);
    }
    if (greatest <= 1 + LEAST_GAIN)
        return;
    for (size_t c = 0; c < classes->count; c++)
        solution[c] /= greatest;
}

static bool is_nearly_whole(double x) {
    return fabs(x - round(x)) <= WHOLE_TOLERANCE;
}

/* A small common denominator of the solution, so that ties stay ties, or else a fine one. */
static double choose_scale(const double *solution, size_t count) {
    uint64_t scale = 1;
    for (size_t i = 0; i < count; i++) {
        double scaled = solution[i] * (double)scale;
        uint64_t factor = 1;
        while (!is_nearly_whole(scaled * (double)factor)) {
            factor++;
            if (factor > MAX_DENOMINATOR || factor * scale > MAX_COMMON_DENOMINATOR)
                return FINE_SCALE;
        }
        scale *= factor;
    }
    return (double)scale;
}

/* Sets the weights, unless their total is below the best so far. Returns the better total, in units
 * of a full load. */
static double weigh_classes(Problem *problem, const Classes *classes, double best,
                            const Deadline *deadline) {
    const Matrix *matrix = classes->matrix;
    double *solution = solve_program(classes, deadline);
    make_feasible(solution, classes);
    double total = 0;
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        total += solution[classes->of_row[row]];
    if (total > best - LEAST_GAIN) {
        double scale = choose_scale(solution, classes->count);
        for (size_t row = 0; row < matrix_row_count(matrix); row++)
            problem->weights.at[matrix_problem_row(matrix, row)] =
                (uint64_t)round(solution[classes->of_row[row]] * scale);
    }
    mem_free(solution);
    return fmax(best, total);
}

bool packing_is_quick(const Matrix *matrix) {
    return matrix_entry_count(matrix) <= MAX_QUICK_ENTRIES;
}

/* Takes the old weights off. False if there is nothing to weigh, or more than CLP can count. */
static bool begin_weighing(Problem *problem, const Matrix *matrix) {
    assert(matrix->problem == problem);
    for (size_t row = 0; row < problem_row_count(problem); row++)
        problem->weights.at[row] = 0;
    return matrix_entry_count(matrix) > 0 && matrix_entry_count(matrix) <= INT_MAX;
}

void packing_weigh(Problem *problem, const Matrix *matrix, const Deadline *deadline) {
    if (!begin_weighing(problem, matrix))
        return;
    Classes classes;
    classes_init_apart(&classes, matrix);
    weigh_classes(problem, &classes, -1, deadline);
    classes_clear(&classes);
}

/* The view doubles until it tells no more rows apart, or until that gains next to nothing. */
bool packing_weigh_by_classes(Problem *problem, const Matrix *matrix, const Deadline *deadline) {
    if (!begin_weighing(problem, matrix))
        return true;
    Classes classes;
    classes_init_alike(&classes, matrix);
    bool is_stable = false;
    double total = -1;
    size_t seen = 0;
    for (size_t view = FIRST_VIEW; view <= LAST_VIEW && !deadline_passed(deadline); view *= 2) {
        size_t count_before = classes.count;
        double total_before = total;
        classes_refine(&classes, view - seen);
        seen = view;
        is_stable = classes.count == count_before;
        if (view == FIRST_VIEW || (!is_stable && classes.sites.len <= MAX_SITE_KINDS))
            total = weigh_classes(problem, &classes, total, deadline);
        if (is_stable || total < total_before + LEAST_GAIN)
            break;
    }
    classes_clear(&classes);
    return is_stable;
}
