/* A row that is not hit has its interval inside a pitch, so each pitch is looked at in turn. */
#include "station/grid/violated.h"

typedef enum { CUT_END, CUT_START } Cut;

typedef struct {
    const Grid *grid;
    const Indices *stations;
    Runs centres;
} Finder;

/* The interval must hold no station. */
static bool is_violated(Finder *f, Row row) {
    if (!row_applies(f->grid, row))
        return false;
    row_centres(&f->centres, f->grid, row);
    for (size_t i = 0; i < f->centres.len; i++) {
        size_t next = indices_lower_bound(f->stations, f->centres.at[i].first);
        if (next < f->stations->len && f->stations->at[next] <= f->centres.at[i].last)
            return false;
    }
    return true;
}

static Run cut_off(Run interval, Cut cut, size_t cells) {
    if (cut == CUT_START)
        return (Run){interval.first + cells, interval.last};
    return (Run){interval.first, interval.last - cells};
}

/* Moves one end of a violated interval inward as far as the row stays violated. */
static Run shrink(Finder *f, Run interval, Cut cut) {
    size_t low = 0, high = run_length(interval);
    while (low < high) {
        size_t middle = low + (high - low + 1) / 2;
        if (is_violated(f, row_of(f->grid, cut_off(interval, cut, middle))))
            low = middle;
        else
            high = middle - 1;
    }
    return cut_off(interval, cut, low);
}

/* The stations just miss the longest row's I and a shortest row's W. Halfway between, they miss
 * both by a margin, and no small shift mends it. */
static void add_shortest_and_halfway(Rows *out, const Grid *grid, Run pitch, Run shortest) {
    rows_add(out, row_of(grid, shortest));
    rows_add(out, row_of(grid, (Run){(pitch.first + shortest.first + 1) / 2,
                                     (pitch.last + shortest.last) / 2}));
}

/* Returns whether the pitch from the station with this index has a violated row. */
static bool examine_pitch(Rows *out, Finder *f, size_t index) {
    const Grid *grid = f->grid;
    size_t cell = f->stations->at[index];
    Run chain = grid_cells(grid, grid_side(grid, cell));
    if (run_length(chain) == 1) {
        Row lone = row_of_point(grid, grid_start(grid, cell));
        if (!is_violated(f, lone))
            return false;
        rows_add(out, lone);
        return true;
    }
    if (cell == chain.last)
        return false;
    assert(index + 1 < f->stations->len && cell < f->stations->at[index + 1]);
    Run pitch = {cell + 1, f->stations->at[index + 1] - 1};
    if (!is_violated(f, row_of(grid, pitch)))
        return false;
    /* Which end is cut first decides where in the pitch the shortest row ends up. */
    add_shortest_and_halfway(out, grid, pitch, shrink(f, shrink(f, pitch, CUT_END), CUT_START));
    add_shortest_and_halfway(out, grid, pitch, shrink(f, shrink(f, pitch, CUT_START), CUT_END));
    return true;
}

size_t violated_rows_find(Rows *out, const Grid *grid, const Indices *stations) {
    Finder finder = {.grid = grid, .stations = stations};
    size_t count = 0;
    for (size_t i = 0; i < stations->len; i++)
        if (examine_pitch(out, &finder, i))
            count++;
    VEC_CLEAR(finder.centres);
    return count;
}
