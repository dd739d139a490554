/* Breakpoints cut each chain into cells: the breakpoints themselves, and the open gaps between.
 * The vertices are breakpoints too. A chain of two edges, with one breakpoint inside the first:
 *
 *                  o---------+---------o---------o
 *     vertex       0                   1         2
 *     part         0    1    1    1    2    3    4
 *     breakpoint   0         1         2         3
 *     cell         0    1    2    3    4    5    6
 */
#ifndef BELAY_CHECK_CELLS_H
#define BELAY_CHECK_CELLS_H

#include "check/hitting/hitting.h"
#include "check/stations/stations.h"

/* These number the cells of one chain. Elsewhere they are numbered along P and then Q. */
static inline size_t breakpoint_cell(size_t breakpoint) {
    return 2 * breakpoint;
}

static inline size_t gap_after(size_t breakpoint) {
    return 2 * breakpoint + 1;
}

static inline size_t gap_before(size_t breakpoint) {
    assert(breakpoint > 0);
    return 2 * breakpoint - 1;
}

static inline bool is_breakpoint_cell(size_t cell) {
    return cell % 2 == 0;
}

static inline size_t breakpoint_of(size_t cell) {
    assert(is_breakpoint_cell(cell));
    return cell / 2;
}

/* The cells from `first` up to, but without, `beyond`. */
typedef struct {
    size_t first, beyond;
} Run;

/* Runs in order, no two of which touch. */
typedef struct {
    size_t count;
    Run *at;
} Runs;

static inline bool runs_are_sound(const Runs *runs) {
    for (size_t i = 0; i < runs->count; i++) {
        bool touches = i > 0 && runs->at[i - 1].beyond >= runs->at[i].first;
        if (touches || runs->at[i].first >= runs->at[i].beyond)
            return false;
    }
    return true;
}

/* How a pitch is known to run on past a breakpoint. */
typedef enum { PAST_UNKNOWN, PAST_BEFORE, PAST_AFTER, PAST_COUNT } Past;

typedef struct {
    Position position;
    bool known;
    Runs centres[PAST_COUNT]; /* once known */
} Breakpoint;

typedef struct {
    const Instance *instance;
    size_t counts[2]; /* of breakpoints */
    Breakpoint *breakpoints[2];
    size_t *of_vertex[2]; /* each vertex's index among the breakpoints */
    Run on_chain[2];      /* each chain's cells */
    size_t cell_count;
    char *terms;                           /* by cell */
    size_t *given_before, *allowed_before; /* by cell: how many earlier ones are so */
} Cells;

/* ---- cells.c ---- */

void read_cells(Cells *cells, const Instance *instance);
bool has_given(const Cells *cells, Run run);
bool has_allowed(const Cells *cells, Run run);
/* Adds a run that starts no earlier than the last one. */
void add_run(Runs *runs, size_t first, size_t beyond);
/* The cells that can hold the centre of a pitch through a breakpoint of this side. */
const Runs *centres_for(Cells *cells, int side, size_t breakpoint, Past past);
/* True only if no disk in the plane holds a pitch through these two breakpoints. */
bool fits_no_disk(const Cells *cells, int side, size_t from, size_t to, Past before, Past after);

/* ---- sites.c ---- */

/* A lower bound, as it is read: first the cells, then the rows over them, and last the sites. */
typedef struct {
    Cells cells;
    Hitting problem;
    Runs *row_cells; /* by row */
    uint64_t *loads; /* by cell */
} Bound;

/* Completes the problem, whose rows have their weights, with the sites. */
void read_sites(Bound *bound);

#endif
