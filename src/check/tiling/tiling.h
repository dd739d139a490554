/* That two chains are made of copies of some tiles, each with room around it.
 *
 * A tile has chains of its own. They run through its strands one after the other, and whatever else
 * they have is only there to join the strands up. On each side a strand has four vertices:
 *
 *     ... joining ... first ------- entry ======= exit ------- last ... joining ...
 *                           context        core        context
 */
#ifndef BELAY_CHECK_TILING_H
#define BELAY_CHECK_TILING_H

#include "check/geometry/geometry.h"

typedef struct Tiling Tiling;

/* ---- tiles.c ---- */

typedef struct {
    size_t first, entry, exit, last;
} Stretch;

typedef struct {
    Stretch on[2];
} Strand;

typedef struct {
    const char *name;
    size_t budget;
    bool is_crossable; /* it has no keep-out zone */
    Pair pair;         /* with the eps of the tiling */
    size_t strand_count;
    Strand *strands;
    bool is_straight; /* so that copies of it in a row can be checked as one */
} Tile;

Tile read_tile(Radius eps);

/* ---- copies.c ---- */

/* A point of a chain, on an edge but not at that edge's end. The chain's end has the number of its
 * last vertex for an edge. So each position has one place, and it takes no division to find. */
typedef struct {
    size_t edge;
    Point point;
} Place;

typedef struct {
    size_t rank;     /* of its core, among all those along the chains */
    size_t edges[2]; /* on which it starts */
} Placing;

/* One copy of a tile, or a *run* of straight ones, each of which starts at the last one's exit. */
typedef struct {
    const Tile *tile;
    size_t count;
    /* The tile is mirrored in the x-axis or not, then multiplied by `turn` as a complex number, and
     * then moved. */
    bool is_mirrored;
    Point turn, move;
    Placing *placings; /* by strand */
} Copy;

/* The tiling has its tiles and its count of cores. */
Copy read_copy(const Tiling *tiling);
/* Where a vertex of a strand goes. For a run, the exit and what follows are those of its last copy.
 */
Point image_of(const Copy *copy, size_t strand, int side, size_t vertex);
/* Follows a strand along the chain. Returns the place of each vertex, by its number in the tile
 * less that of the strand's first. */
Place *follow_strand(const Copy *copy, size_t strand, int side, const Chain *chain);
bool is_same_place(const Place *a, const Place *b);
/* b is not the chain's end. */
bool is_before(const Place *a, const Place *b, const Chain *chain);

/* ---- zones.c ---- */

/* `places` has what follow_strand gave for each strand, on each side. */
void check_zones(const Copy *copy, Place *(*places)[2], const Pair *pair);

/* ---- tiling.c ---- */

/* A strand of a copy, with the edges of the chains on which its core starts and ends. */
typedef struct {
    size_t copy, strand;
    size_t from[2], to[2];
} Core;

struct Tiling {
    const Pair *pair;
    size_t tile_count, copy_count, core_count;
    Tile *tiles;
    Copy *copies;
    Core *cores; /* by rank */
    size_t budget;
    bool has_crossable; /* among the tiles */
};

/* From the word "tiles" through the budget. */
const Tiling *check_tiling(const Pair *pair);

#endif
