/* Containment in the free space of two chains: the pairs of parameters (s, t) for which P[s] and
 * Q[t] are within a radius. */
#ifndef BELAY_GEOMETRY_FREE_SPACE_H
#define BELAY_GEOMETRY_FREE_SPACE_H

#include "geometry/chain.h"

typedef struct {
    size_t edge; /* of the path */
    Position on[2];
    Real distance_squared;
} Leash;

/* The place on a polygonal path through the diagram where the two chains are furthest apart. The
 * path lies in the free space exactly if this is within the radius. Its vertices must be pairs of
 * parameters of the chains. */
Leash free_space_longest_leash(const Chain chains[2], Chain path);

/* Appends the points at which a segment of the diagram passes a vertex of P, and then those of Q.
 */
void free_space_crossings(Points *crossings, const Chain chains[2], Segment step);

/* The first of the vertices that are furthest from the centre. The chain lies in a disk exactly if
 * that vertex does. */
size_t chain_furthest_vertex(Chain chain, Point centre);

/* "at distance 5/4, which exceeds 1 by 1/4 (about 0.25)" */
void radius_format_excess(Text *out, Real distance_squared, Radius radius);

#endif
