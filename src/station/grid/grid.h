/* Exact breakpoints on both chains, the cells that they cut the chains into, and each breakpoint's
 * ball in terms of those cells. geometry/numbering.h has a picture of ranks, ids and cells.
 *
 * Cells are numbered along P and then along Q. Their numbers change whenever breakpoints are added,
 * so whatever must outlast that refers to breakpoints by id. */
#ifndef BELAY_STATION_GRID_GRID_H
#define BELAY_STATION_GRID_GRID_H

#include "hitting/problem.h"
#include "station/grid/lanes.h"

/* The ways in which a pitch may run on past a breakpoint, as bits. Every pitch has PAST_ANYHOW. */
enum { PAST_NEITHER = 0, PAST_BEFORE = 1, PAST_AFTER = 2, PAST_ANYHOW = 4 };

/* Where one end of a stretch lies. Both ids are NONE until it has been located. */
typedef struct {
    size_t id;        /* of the breakpoint that it is, or NONE */
    size_t id_before; /* otherwise, of the last breakpoint before it */
    /* The ways of running on for which a breakpoint here is no centre: the pitch would leave its
     * disk at once. With open disks, it is no centre anyhow. */
    uint8_t lost;
} BallEnd;

/* One stretch of a breakpoint's ball. */
typedef struct {
    Stretch stretch;
    Run cells; /* that it touches */
    BallEnd from, to;
} BallPart;

typedef struct {
    int side;
    Position position;
    Point point;
    size_t rank;
    size_t first_part, part_count; /* its ball on the other chain */
} Breakpoint;

typedef struct {
    const Instance *instance;
    Lanes *lanes;
    VEC(Breakpoint) points; /* by id */
    VEC(BallPart) parts;
    Indices order[2];       /* ids by rank */
    Indices vertex_rank[2]; /* by vertex */
    Positions pending[2];   /* to be breakpoints at the next commit */
    size_t *given_before;   /* by cell: how many earlier cells are given, as the chains' ends are */
} Grid;

typedef enum {
    GRID_READY,
    GRID_TOO_LARGE, /* nothing was added */
    GRID_SPOILT,    /* by the deadline or a fault of the numbers; it is only good for clearing */
} GridOutcome;

/* Starts with the vertices pending, and has no cells before the first commit. */
void grid_init(Grid *grid, Lanes *lanes);
void grid_clear(Grid *grid);
void grid_add(Grid *grid, int side, Position position);
/* Makes breakpoints of the pending positions, unless that could give more than the limit. */
GridOutcome grid_commit(Grid *grid, size_t max_breakpoints, const Deadline *deadline);

static inline const Breakpoint *grid_point(const Grid *grid, size_t id) {
    assert(id < grid->points.len);
    return &grid->points.at[id];
}

static inline size_t grid_id(const Grid *grid, const Breakpoint *point) {
    return (size_t)(point - grid->points.at);
}

static inline const Breakpoint *grid_at_rank(const Grid *grid, int side, size_t rank) {
    assert(rank < grid->order[side].len);
    return grid_point(grid, grid->order[side].at[rank]);
}

static inline const Breakpoint *grid_vertex(const Grid *grid, int side, size_t vertex) {
    assert(vertex < grid->vertex_rank[side].len);
    return grid_at_rank(grid, side, grid->vertex_rank[side].at[vertex]);
}

static inline const BallPart *grid_ball_part(const Grid *grid, const Breakpoint *point, size_t i) {
    assert(i < point->part_count);
    return &grid->parts.at[point->first_part + i];
}

/* All the cells of a chain. */
static inline Run grid_cells(const Grid *grid, int side) {
    assert(grid->order[SIDE_P].len > 0 && grid->order[SIDE_Q].len > 0);
    size_t first = side == SIDE_P ? 0 : cell_of_rank(grid->order[SIDE_P].len - 1) + 1;
    return (Run){first, first + cell_of_rank(grid->order[side].len - 1)};
}

static inline size_t grid_cell_count(const Grid *grid) {
    return grid_cells(grid, SIDE_Q).last + 1;
}

static inline int grid_side(const Grid *grid, size_t cell) {
    return cell < grid_cells(grid, SIDE_Q).first ? SIDE_P : SIDE_Q;
}

static inline size_t grid_cell_of(const Grid *grid, const Breakpoint *point) {
    return grid_cells(grid, point->side).first + cell_of_rank(point->rank);
}

/* A cell's number along its own chain. */
static inline size_t grid_own_cell(const Grid *grid, size_t cell) {
    assert(cell < grid_cell_count(grid));
    return cell - grid_cells(grid, grid_side(grid, cell)).first;
}

static inline bool grid_is_breakpoint(const Grid *grid, size_t cell) {
    return cell_is_breakpoint(grid_own_cell(grid, cell));
}

/* The breakpoints at the start and at the end of a cell. */
static inline const Breakpoint *grid_start(const Grid *grid, size_t cell) {
    return grid_at_rank(grid, grid_side(grid, cell), cell_first_rank(grid_own_cell(grid, cell)));
}

static inline const Breakpoint *grid_end(const Grid *grid, size_t cell) {
    return grid_at_rank(grid, grid_side(grid, cell), cell_last_rank(grid_own_cell(grid, cell)));
}

/* The cell that holds a position. */
size_t grid_locate(const Grid *grid, int side, Position position);
uint8_t grid_term(const Grid *grid, size_t cell);
/* The run may be empty, with last = first - 1. */
bool grid_has_given(const Grid *grid, Run cells);
/* For each cell, whether it may hold a station; or is a breakpoint that may. The caller frees it.
 */
bool *grid_allowed_cells(const Grid *grid);
bool *grid_allowed_breakpoints(const Grid *grid);

/* Keeps those of the `runs` that can hold the centre of a pitch through a breakpoint. Before and
 * after, they are in order, with at least one cell between any two. */
void grid_restrict(Runs *runs, const Grid *grid, const Breakpoint *point, unsigned past);

#endif
