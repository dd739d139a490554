/* A problem cut down to its *sites*, the few cells that are worth choosing, and to the rows that
 * matter. Both are numbered afresh from 0, and each lists the others that it meets.
 *
 * A cell whose rows all pass through a neighbouring cell as well can give way to it. What is left
 * is one site for each maximal set of overlapping runs. */
#ifndef BELAY_HITTING_MATRIX_H
#define BELAY_HITTING_MATRIX_H

#include "hitting/problem.h"

typedef struct {
    const size_t *at;
    size_t len;
} IndexView;

/* Lists of indices, stored end to end. List i is at[starts[i]] up to at[starts[i + 1]]. */
typedef struct {
    Indices starts, at;
} Lists;

typedef struct {
    const Problem *problem;
    Indices cells;  /* by site, rising */
    Indices rows;   /* by row, rising: its number in the problem */
    Lists sites_of; /* by row, rising */
    Lists rows_of;  /* by site, rising */
} Matrix;

static inline IndexView lists_get(const Lists *lists, size_t i) {
    assert(i + 1 < lists->starts.len);
    return (IndexView){lists->at.at + lists->starts.at[i],
                       lists->starts.at[i + 1] - lists->starts.at[i]};
}

static inline size_t matrix_site_count(const Matrix *matrix) {
    return matrix->cells.len;
}

static inline size_t matrix_row_count(const Matrix *matrix) {
    return matrix->rows.len;
}

/* The pairs of a row and a site of it. */
static inline size_t matrix_entry_count(const Matrix *matrix) {
    return matrix->sites_of.at.len;
}

static inline IndexView matrix_sites_of(const Matrix *matrix, size_t row) {
    return lists_get(&matrix->sites_of, row);
}

static inline IndexView matrix_rows_of(const Matrix *matrix, size_t site) {
    return lists_get(&matrix->rows_of, site);
}

static inline size_t matrix_cell_of_site(const Matrix *matrix, size_t site) {
    assert(site < matrix_site_count(matrix));
    return matrix->cells.at[site];
}

static inline size_t matrix_problem_row(const Matrix *matrix, size_t row) {
    assert(row < matrix_row_count(matrix));
    return matrix->rows.at[row];
}

static inline uint64_t matrix_weight(const Matrix *matrix, size_t row) {
    return matrix->problem->weights.at[matrix_problem_row(matrix, row)];
}

/* Chooses sites among the allowed cells, and drops the unweighted rows that others imply. The least
 * hitting set keeps its size, and one of the matrix hits every row of the problem, which must
 * outlive it. False if it would have more entries than this; clear it in any case. */
bool matrix_init(Matrix *matrix, const Problem *problem, const bool *allowed, size_t max_entries,
                 size_t threads);
/* Keeps every cell and every row, with the problem's numbers. */
void matrix_init_whole(Matrix *matrix, const Problem *problem);
void matrix_clear(Matrix *matrix);

/* For each cell, whether it is still needed as a site when only these rows of the problem are left.
 * The caller frees the array. */
bool *matrix_needed_cells(const Matrix *matrix, const Indices *rows);
/* The problem's number of a row with no site, which nothing can hit, or NONE. */
size_t matrix_empty_row(const Matrix *matrix);

#endif
