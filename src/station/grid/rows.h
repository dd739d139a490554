/* Rows: for an interval I of one chain, every cover has a station in I or in W(I). */
#ifndef BELAY_STATION_GRID_ROWS_H
#define BELAY_STATION_GRID_ROWS_H

#include "station/grid/grid.h"

/* The interval between two breakpoints, by id, so that it outlives a refinement of the grid. */
typedef struct {
    size_t from, to;
    bool closed_from, closed_to;
    uint64_t weight;
} Row;

typedef VEC(Row) Rows;

/* Rows with their cells on the grid as it is now. Row i has the runs from ends[i - 1], or 0, up to
 * ends[i], in order. No row here holds a given cell, such as an end of a chain. */
typedef struct {
    Rows rows;
    Runs runs;
    Indices ends;
} RowSet;

/* The interval never holds an end of its chain. It may be empty, with last = first - 1: the row
 * then says that the breakpoint there lies in some station's disk. */
Row row_of(const Grid *grid, Run interval);
/* Replaces `runs` with W(I), rounded outward to cells. */
void row_centres(Runs *runs, const Grid *grid, Row row);

/* Sorts, and keeps the heaviest of equal rows. */
void rows_normalise(Rows *rows);

/* Leaves out each row that a given cell satisfies, or whose interval is outside the cores. */
void row_set_init(RowSet *set, const Grid *grid, const Rows *rows);
/* Every row on the grid that a shorter one does not imply. False if there are more than
 * `limit`, or at the deadline. */
bool row_set_init_all(RowSet *set, const Grid *grid, size_t limit, const Deadline *deadline);
void row_set_clear(RowSet *set);

static inline size_t row_set_begin(const RowSet *set, size_t row) {
    return row ? set->ends.at[row - 1] : 0;
}

/* For each cell, the total weight of the rows through it. The caller frees the array. */
uint64_t *row_set_loads(const RowSet *set, size_t cell_count);

/* Appends rows that stations in these sorted cells, which include the given ones, fail. Returns
 * the number of pitches that have one. */
size_t rows_find_violated(Rows *out, const Grid *grid, const Indices *stations);

#endif
