#include "explain/shorten.h"

#include <string.h>

#include "explain/stated.h"
#include "hitting/sparse.h"
#include "station/grid/all_rows.h"
#include "station/grid/capture.h"
#include "station/grid/seed.h"

enum {
    /* A proof past these is too long to be read in any form, and shortening it would be slow. */
    MAX_STATIONS = 600,
    MAX_BREAKPOINTS = 2500,
    MAX_ROWS = 12000,
    MAX_ENTRIES = 150000,
    /* Each breakpoint that is tried for leaving out costs a new grid. */
    MAX_WIDENED_BREAKPOINTS = 300,
    ATTEMPTS = 4, /* at one scale, on one grid */
};

/* What a reader minds, in rows. */
#define COST_OF_SCALE 2.0          /* for each step beyond 1 */
#define COST_OF_POINT 0.1          /* that is no vertex */
#define COST_OF_BYTE 0.01          /* of its fraction, as a measure of its roots and digits */
#define COST_OF_RUN 0.1            /* each stretch that a row lists */
#define COST_OF_HINT 0.5           /* each sentence of a case analysis */
#define COST_OF_FACING_BACK 0.002  /* so that, of rows as good as each other, all face one way */
#define COST_OF_SECOND_CHAIN 0.001 /* and lie on one chain */

typedef struct {
    const Instance *instance;
    size_t stations;
    const Deadline *deadline;
    Refutation best;
    double best_cost; /* 0 while there is none */
    bool takes_cases; /* as weights alone were found not to do */
} Shortening;

static double cost_of_point(const Breakpoint *point) {
    if (position_is_vertex(point->position))
        return 0;
    Text fraction = {0};
    real_format(&fraction, point->position.fraction);
    double cost = COST_OF_POINT + COST_OF_BYTE * (double)fraction.len;
    text_clear(&fraction);
    return cost;
}

/* By the problem's row. The caller frees them. */
static double *costs_of_rows(const Grid *grid, const RowSet *set) {
    double *of_point = mem_alloc(grid->points.len, sizeof(double));
    for (size_t id = 0; id < grid->points.len; id++)
        of_point[id] = cost_of_point(grid_point(grid, id));
    double *costs = mem_alloc(set->rows.len, sizeof(double));
    for (size_t r = 0; r < set->rows.len; r++) {
        Row row = set->rows.at[r];
        RunView runs = problem_row(&set->problem, r);
        costs[r] = 1 + (row.closed_from ? COST_OF_FACING_BACK : 0) +
                   (grid_point(grid, row.from)->side == SIDE_Q ? COST_OF_SECOND_CHAIN : 0);
        for (size_t i = 0; i < runs.len; i++)
            costs[r] += COST_OF_RUN + of_point[grid_id(grid, grid_start(grid, runs.at[i].first))] +
                        of_point[grid_id(grid, grid_end(grid, runs.at[i].last))];
    }
    mem_free(of_point);
    return costs;
}

/* Takes the set's weights if they prove the bound, and are the easiest yet. */
static void offer(Shortening *s, const Grid *grid, const RowSet *set, const double *costs,
                  const bool *allowed) {
    Weights weights = weights_measure(&set->problem, allowed);
    if (weights_bound(weights) < s->stations)
        return;
    Indices rows = {0};
    double cost = COST_OF_SCALE * (double)(weights.scale - 1);
    for (size_t r = 0; r < set->rows.len; r++)
        if (set->problem.weights.at[r] > 0) {
            VEC_PUSH(rows, r);
            cost += costs[r];
        }
    if (s->best_cost == 0 || cost < s->best_cost) {
        refutation_clear(&s->best);
        s->best =
            (Refutation){.stations = s->stations, .method = BY_WEIGHTS, .scale = weights.scale};
        s->best_cost = cost;
        refutation_capture(&s->best, grid, set, &rows, &(Indices){0});
    }
    VEC_CLEAR(rows);
}

static double cost_of_cases(size_t rows, const Derivation *derivation) {
    return (double)rows + COST_OF_HINT * (double)derivation->hints.len;
}

/* With weights that one station fewer would just carry, what is left is a SAT problem. */
static void offer_cases(Shortening *s, const Grid *grid, const RowSet *set, const Matrix *matrix,
                        const bool *allowed) {
    Tight tight = {.matrix = matrix,
                   .weights = weights_measure(&set->problem, allowed),
                   .budget = s->stations - 1,
                   .deadline = s->deadline,
                   .threads = 1};
    TightProof proof;
    if (weights_bound(tight.weights) != tight.budget || !tight_refute(&proof, &tight))
        return;
    double cost = cost_of_cases(proof.rows.len, &proof.derivation);
    if (s->best_cost == 0 || cost < s->best_cost) {
        refutation_clear(&s->best);
        s->best = (Refutation){.stations = s->stations,
                               .method = BY_CLAUSES,
                               .scale = tight.weights.scale,
                               .derivation = proof.derivation};
        s->best_cost = cost;
        refutation_capture(&s->best, grid, set, &proof.rows, &matrix->cells);
    } else {
        derivation_clear(&proof.derivation);
    }
    VEC_CLEAR(proof.rows);
}

/* A larger scale is tried only while it could still be easier than the best. */
static void weigh(Shortening *s, const Grid *grid, RowSet *set, const Matrix *matrix,
                  const bool *allowed) {
    static const uint64_t scales[] = {1, 2, 3, 4, 6, 8, 12, 24, 60};
    double *costs = costs_of_rows(grid, set),
           *own = mem_alloc(matrix_row_count(matrix), sizeof(double));
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        own[row] = costs[matrix_problem_row(matrix, row)];
    for (size_t i = 0; i < COUNT_OF(scales) && (s->best_cost == 0 || scales[i] <= s->best.scale);
         i++) {
        SparseGoal goal = {.matrix = matrix,
                           .costs = own,
                           .scale = scales[i],
                           .total = (s->stations - 1) * scales[i] + (s->takes_cases ? 0 : 1),
                           .deadline = s->deadline};
        for (; goal.seed < ATTEMPTS && !deadline_passed(s->deadline); goal.seed++) {
            SparseOutcome outcome = sparse_weigh(&set->problem, &goal);
            if (outcome == SPARSE_FOUND && s->takes_cases)
                offer_cases(s, grid, set, matrix, allowed);
            else if (outcome == SPARSE_FOUND)
                offer(s, grid, set, costs, allowed);
            /* With the scale 1, all have as many rows, and unshaken costs give the most regular. */
            if (outcome == SPARSE_HOPELESS || (outcome == SPARSE_FOUND && scales[i] == 1))
                break;
        }
    }
    mem_free(costs);
    mem_free(own);
}

/* False if the grid is too large, as any finer one will be. */
static bool try_grid(Shortening *s, Grid *grid) {
    size_t before = grid->points.len;
    if (grid_commit(grid, MAX_BREAKPOINTS, s->deadline) != GRID_READY)
        return false;
    if (grid->points.len == before)
        return true;
    RowSet set;
    Matrix matrix = {0};
    bool *allowed = grid_allowed_cells(grid);
    bool fits = all_rows_list(&set, grid, MAX_ROWS, s->deadline) &&
                matrix_init(&matrix, &set.problem, allowed, MAX_ENTRIES, 1);
    if (fits)
        weigh(s, grid, &set, &matrix, allowed);
    matrix_clear(&matrix);
    row_set_clear(&set);
    mem_free(allowed);
    return fits;
}

static bool is_done(const Shortening *s) {
    return s->best_cost > 0 && s->best.scale == 1;
}

/* From the simplest points on: the vertices, whole steps from them, what is eps from those, and at
 * last the points that the search needed. */
static void try_grids(Shortening *s, const Refutation *found) {
    Lanes lanes = {.instance = s->instance, .threads = 1};
    Grid grid;
    grid_init(&grid, &lanes);
    seed_steps(&grid, s->stations + s->instance->fixed, s->deadline);
    bool goes_on = try_grid(s, &grid);
    if (goes_on && !is_done(s)) {
        seed_circles(&grid);
        try_grid(s, &grid);
    }
    grid_clear(&grid);
    grid_init(&grid, &lanes);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < found->breakpoints[side].len; i++)
            grid_add(&grid, side, found->breakpoints[side].at[i]);
    if (!is_done(s))
        try_grid(s, &grid);
    grid_clear(&grid);
    lanes_clear(&lanes);
}

/* ---- Fewer points. A row stays true if its centres are rounded further outward ---- */

static bool still_proves(const Instance *instance, const Refutation *r) {
    Stated stated;
    bool proves = stated_init(&stated, instance, r) &&
                  weights_measure(&stated.set.problem, stated.allowed).scale <= r->scale;
    stated_clear(&stated);
    return proves;
}

static bool ends_a_row(const Refutation *r, int side, size_t rank) {
    for (size_t i = 0; i < r->rows.len; i++)
        if (r->rows.at[i].side == side && (r->rows.at[i].from == rank || r->rows.at[i].to == rank))
            return true;
    return false;
}

static void drop_breakpoint(Refutation *r, int side, size_t rank) {
    Positions *own = &r->breakpoints[side];
    own->len--;
    memmove(own->at + rank, own->at + rank + 1, (own->len - rank) * sizeof(Position));
    for (size_t i = 0; i < r->rows.len; i++) {
        StatedRow *row = &r->rows.at[i];
        if (row->side == side && row->from > rank)
            row->from--;
        if (row->side == side && row->to > rank)
            row->to--;
    }
}

static void try_without(Refutation *r, const Instance *instance, int side, size_t rank) {
    RealScope scope = real_scope_open(instance->pool);
    Refutation trial;
    refutation_copy_rows(&trial, r);
    drop_breakpoint(&trial, side, rank);
    if (still_proves(instance, &trial))
        drop_breakpoint(r, side, rank);
    refutation_clear(&trial);
    real_scope_close(instance->pool, scope);
}

/* The points with roots in them get the first chance to go. */
static void widen_rows(Refutation *r, const Instance *instance, const Deadline *deadline) {
    if (r->breakpoints[SIDE_P].len + r->breakpoints[SIDE_Q].len > MAX_WIDENED_BREAKPOINTS)
        return;
    for (int pass = 0; pass < 2; pass++)
        for (int side = 0; side < 2; side++)
            for (size_t rank = r->breakpoints[side].len;
                 rank-- > 0 && !deadline_passed(deadline);) {
                Position own = r->breakpoints[side].at[rank];
                bool has_its_turn = (real_depth(own.fraction) > 0) == (pass == 0);
                if (has_its_turn && !position_is_vertex(own) && !ends_a_row(r, side, rank))
                    try_without(r, instance, side, rank);
            }
}

/* Leaves no best if the search's own case analysis is the shorter. */
static void try_cases(Shortening *s, const Refutation *found) {
    s->takes_cases = true;
    try_grids(s, found);
    if (found->method == BY_CLAUSES &&
        cost_of_cases(found->rows.len, &found->derivation) <= s->best_cost) {
        refutation_clear(&s->best);
        s->best = (Refutation){0};
        s->best_cost = 0;
    }
}

bool shorten(Refutation *shorter, const Instance *instance, const Refutation *found,
             size_t stations, const Deadline *deadline) {
    assert(0 < stations && stations <= found->stations);
    if (stations > MAX_STATIONS)
        return false;
    Shortening s = {.instance = instance, .stations = stations, .deadline = deadline};
    RealScope scope = real_scope_open(instance->pool);
    try_grids(&s, found);
    if (s.best_cost > 0)
        widen_rows(&s.best, instance, deadline);
    else if (found->method != BY_WEIGHTS)
        try_cases(&s, found);
    refutation_keep(&s.best);
    real_scope_close(instance->pool, scope);
    *shorter = s.best;
    return s.best_cost > 0;
}
