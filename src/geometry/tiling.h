/* Checks that two chains are made of given tiles, spaced as their contracts require.
 *
 * A tile's strands are pieces of both chains, each with a core. In a tiling, congruent copies of
 * the tiles lie along the chains; their cores follow each other from start to end; and whatever is
 * nearer than eps to a core, on the other chain, belongs to a strand of the same copy. */
#ifndef BELAY_GEOMETRY_TILING_H
#define BELAY_GEOMETRY_TILING_H

#include "geometry/ball.h"

/* A core that starts or ends with its piece must do so with the chain as well. Cores are not empty.
 */
typedef struct {
    Chain chains[2];
    Stretch cores[2];
} TileStrand;

/* The strands are in the order in which the chains pass them. */
typedef struct {
    const char *name;
    const TileStrand *strands;
    size_t count;
} Tile;

/* Takes the first tile that fits at each place, and counts the copies of each in `uses`. If none
 * fits somewhere, says why. */
bool tiling_find(size_t *uses, Text *reason, const Chain chains[2], const Tile *tiles, size_t count,
                 Radius eps);

/* The first part of `other` that is nearer than eps to a segment and outside the allowed stretches.
 * `edges` is the chain_index of `other`. */
bool tiling_find_intruder(Position *intruder, Segment core, Chain other, const BoxTree *edges,
                          const Stretches *allowed, Radius eps);

#endif
