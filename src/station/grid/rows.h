/* Rows. Take an interval I of one chain, and let W(I) be the positions on the other whose disks
 * hold all of it. Either a station lies in I, or I lies within one pitch, whose centre is in W(I).
 * So every cover has a station in I or in W(I), and the cells of the two make a row to be hit. */
#ifndef BELAY_STATION_GRID_ROWS_H
#define BELAY_STATION_GRID_ROWS_H

#include "station/grid/grid.h"

/* The interval between two breakpoints, by id, so that it outlives a refinement of the grid. */
typedef struct {
    size_t from, to;
    bool closed_from, closed_to;
} Row;

typedef struct {
    Row row;
    uint64_t weight;
} WeightedRow;

typedef VEC(WeightedRow) Rows;

/* Rows, and in the same order their cells and weights on the grid as it is now. None holds a given
 * cell, such as an end of a chain. */
typedef struct {
    VEC(Row) rows;
    Problem problem;
} RowSet;

/* The interval never holds an end of its chain. It may be empty, with last = first - 1: the row
 * then says that the breakpoint there lies in some station's disk. */
Row row_of(const Grid *grid, Run interval);
/* The same for a breakpoint itself, which is all that a chain of one point has. */
Row row_of_point(const Grid *grid, const Breakpoint *point);
/* Replaces `runs` with W(I), rounded outward to cells. */
void row_centres(Runs *runs, const Grid *grid, Row row);
/* Whether the pitch around the interval needs a centre, under the instance's terms. */
bool row_applies(const Grid *grid, Row row);

/* With no weight. */
void rows_add(Rows *rows, Row row);
/* Sorts, and keeps the heaviest of equal rows. */
void rows_normalise(Rows *rows);

RowSet row_set_empty(const Grid *grid);
/* Leaves out each row that a given cell satisfies, or that does not apply. */
RowSet row_set_of(const Grid *grid, const Rows *rows);
/* Adds one row likewise. `centres` are its row_centres. */
void row_set_add(RowSet *set, const Grid *grid, WeightedRow weighted, const Runs *centres);
void row_set_append(RowSet *set, const RowSet *more);
WeightedRow row_set_get(const RowSet *set, size_t index);
void row_set_clear(RowSet *set);

#endif
