/* The keep-out zone of a segment: all that is nearer than eps to it. */
#ifndef BELAY_GEOMETRY_ZONE_H
#define BELAY_GEOMETRY_ZONE_H

#include "geometry/ball.h"

/* The first part of `other` that is nearer than eps to a segment and outside the allowed stretches.
 * `edges` is the chain_index of `other`. */
bool zone_find_intruder(Position *intruder, Segment core, Chain other, const BoxTree *edges,
                        const Stretches *allowed, Radius eps);

#endif
