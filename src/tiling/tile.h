/* A tile, in the form that a certificate has it.
 *
 * Its strands are strung together into one chain on each side, so that a search for stations can
 * take it like any pair of curves. Before, between and after them the chain goes to a point that is
 * far from all of them. On each side, a strand has four vertices of note:
 *
 *     far ... first ------- entry ======= exit ------- last ... far
 *                   context        core        context
 */
#ifndef BELAY_TILING_TILE_H
#define BELAY_TILING_TILE_H

#include "geometry/ball.h"

/* Without a context at one end, a strand has no port there, and must end with the whole chain. */
typedef struct {
    size_t first, entry, exit, last;
} StrandVertices;

static inline bool strand_has_entry(StrandVertices strand) {
    return strand.first < strand.entry;
}

static inline bool strand_has_exit(StrandVertices strand) {
    return strand.exit < strand.last;
}

typedef struct {
    StrandVertices on[2];
} TileStrand;

/* Where the chain is straight for that long, the vertices next to a port are at eps from it. */
typedef struct {
    const char *name;
    size_t budget;
    bool is_crossable; /* it has no keep-out zone, and its lower bounds must do without */
    Points vertices[2];
    VEC(TileStrand) strands; /* in the order in which the chains pass them */
} Tile;

typedef VEC(Tile) Tiles;

/* One side of a strand, as a user gave it. Its core has a length. */
typedef struct {
    Chain chain;
    Stretch core;
    Positions marks; /* that are to become vertices */
} StrandCurve;

/* `curves` has two for each strand: that of P, and that of Q. */
void tile_init(Tile *tile, const char *name, size_t budget, const StrandCurve *curves,
               size_t strands, Radius eps);
/* Straight wire of length 2 eps, which other wires may cross. No disk holds more of a line than
 * that, so each chain needs a station there, wherever the centres are. eps must be positive. */
void tile_init_crossable(Tile *tile, Radius eps);
void tiles_clear(Tiles *tiles);

static inline Chain tile_chain(const Tile *tile, int side) {
    return (Chain){tile->vertices[side].at, tile->vertices[side].len};
}

#endif
