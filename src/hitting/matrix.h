/* Rows as a hitting-set problem over sites: the few cells that are worth a station.
 *
 * A cell whose rows all pass through a neighbouring cell as well can give way to it. What is left
 * of each chain is the maximal sets of overlapping runs, one cell for each. */
#ifndef BELAY_HITTING_MATRIX_H
#define BELAY_HITTING_MATRIX_H

#include "station/grid/rows.h"

/* Lists of indices, stored end to end. List i is at[starts[i]] up to at[starts[i + 1]]. */
typedef struct {
    Indices starts, at;
} Lists;

typedef struct {
    Indices cells;  /* by site, in order */
    Indices rows;   /* the RowSet's index of each row here */
    Lists sites_of; /* by row, in order */
    Lists rows_of;  /* by site, in order */
} Matrix;

static inline size_t lists_length(const Lists *lists, size_t i) {
    return lists->starts.at[i + 1] - lists->starts.at[i];
}

static inline const size_t *lists_get(const Lists *lists, size_t i) {
    return lists->at.at + lists->starts.at[i];
}

/* Chooses sites among the cells that the terms allow, or only such breakpoints, and drops the
 * unweighted rows that others imply. The least hitting set keeps its size, and one of this matrix
 * hits every row.
 * False if it would be too large; clear it in any case. */
bool matrix_init(Matrix *matrix, const RowSet *set, const Grid *grid, bool only_breakpoints);
/* For each cell, whether it is still needed as a site when only these rows of the set are left. The
 * caller frees the array. */
bool *matrix_needed_cells(const Matrix *matrix, const RowSet *set, const Indices *rows,
                          const Grid *grid);
/* Fills in `rows_of` from `sites_of`. */
void matrix_list_rows(Matrix *matrix);
/* The index in the set of a row with no site, which nothing can hit, or NONE. */
size_t matrix_empty_row(const Matrix *matrix);
void matrix_clear(Matrix *matrix);

#endif
