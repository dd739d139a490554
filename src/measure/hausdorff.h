/* The directed Hausdorff distance between whole chains, exactly. */
#ifndef BELAY_MEASURE_HAUSDORFF_H
#define BELAY_MEASURE_HAUSDORFF_H

#include "base/deadline.h"
#include "geometry/sketch.h"

/* A point of one chain that is furthest from the other, and its nearest point there. */
typedef struct {
    Real squared;
    Position far, near;
} Stray;

/* False if the deadline passed; the stray is then only the furthest found. */
bool hausdorff_directed(Stray *stray, const Sketch *from, const Sketch *to,
                        const Deadline *deadline);

/* A piece of a chain, from the end of the one before, that is within a radius of one edge of
 * another. */
typedef struct {
    Position end;
    size_t edge;
} Piece;

typedef VEC(Piece) Pieces;

/* Cuts a chain into pieces, one or more for each edge. It must be within the radius of the other.
 */
void hausdorff_pieces(Pieces *pieces, const Sketch *from, const Sketch *to, Radius radius);
/* The same for one edge, which these edges of the other chain must reach all along. */
void hausdorff_edge_pieces(Pieces *pieces, Chain from, size_t edge, Chain to, const Indices *edges,
                           Radius radius);

#endif
