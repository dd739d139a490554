/* Exact breakpoints on both chains, the cells that they cut the chains into, and each
 * breakpoint's ball in terms of those cells.
 *
 * Cells are numbered along P and then along Q. On each chain, even cells are breakpoints and odd
 * ones are the open gaps between them. Numbers change whenever breakpoints are added; a
 * breakpoint's id does not. */
#ifndef BELAY_STATION_GRID_GRID_H
#define BELAY_STATION_GRID_GRID_H

#include "station/grid/lanes.h"

/* The cells from `first` to `last`. */
typedef struct {
    size_t first, last;
} Run;

/* Runs in order, with at least one cell between any two. */
typedef VEC(Run) Runs;

/* The ways in which a pitch may run on past a breakpoint. */
enum { PAST_NEITHER = 0, PAST_BEFORE = 1, PAST_AFTER = 2, PAST_ANYHOW = 4 };

/* One stretch of a breakpoint's ball. An end that is a breakpoint is no centre for a pitch that
 * runs on in the ways that `lost` names, or for any at all if the disks are open. */
typedef struct {
    Stretch stretch;
    Run cells;
    size_t end_ids[2]; /* NONE for an end that is not known to be a breakpoint */
    size_t gap_ids[2]; /* for any other, the breakpoint before it, once that is known; or NONE */
    uint8_t lost[2];
} BallPart;

typedef struct {
    int side;
    Position position;
    Point point;
    size_t rank;                   /* among the breakpoints of its chain */
    size_t first_part, part_count; /* its ball on the other chain */
} Breakpoint;

typedef struct {
    const Instance *instance;
    Lanes *lanes;
    VEC(Breakpoint) points; /* by id */
    VEC(BallPart) parts;
    Indices order[2];       /* ids by rank */
    Indices vertex_rank[2]; /* by vertex */
    Positions pending[2];
    size_t *given_before; /* by cell: how many earlier cells are given, as the chains' ends are */
} Grid;

/* Starts with the vertices pending. */
void grid_init(Grid *grid, Lanes *lanes);
void grid_clear(Grid *grid);
void grid_add(Grid *grid, int side, Position position);
/* Sorts the pending positions and drops repeats. Returns at least the breakpoints after a commit.
 */
size_t grid_prepare(Grid *grid);
/* Makes breakpoints of the pending positions, which must be prepared. After false, for the
 * deadline, the grid is only good for clearing. */
bool grid_commit(Grid *grid, const Deadline *deadline);

size_t grid_cell_count(const Grid *grid);
/* All the cells of a chain. */
Run grid_cells(const Grid *grid, int side);
int grid_side(const Grid *grid, size_t cell);
bool grid_is_breakpoint(const Grid *grid, size_t cell);
uint8_t grid_term(const Grid *grid, size_t cell);
bool grid_has_given(const Grid *grid, Run cells);
/* For each cell, whether it may hold a station; or is a breakpoint that may. The caller frees it.
 */
bool *grid_allowed(const Grid *grid, bool only_breakpoints);
size_t grid_cell_of(const Grid *grid, size_t id);
/* The cell that holds a position. */
size_t grid_locate(const Grid *grid, int side, Position position);
/* The breakpoints at the start and at the end of a cell. */
const Breakpoint *grid_start(const Grid *grid, size_t cell);
const Breakpoint *grid_end(const Grid *grid, size_t cell);
const Breakpoint *grid_vertex(const Grid *grid, int side, size_t vertex);
size_t grid_id(const Grid *grid, const Breakpoint *point);

/* Keeps those of the `runs` that can hold the centre of a pitch through a breakpoint. */
void grid_restrict(Runs *runs, const Grid *grid, const Breakpoint *point, unsigned past);

#endif
