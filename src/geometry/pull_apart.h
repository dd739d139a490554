/* A simple chain near a weakly simple one. */
#ifndef BELAY_GEOMETRY_PULL_APART_H
#define BELAY_GEOMETRY_PULL_APART_H

#include "geometry/simplicity.h"

/* After a yes, appends a simple chain that follows the given one within the positive distance.
 * False only if the pool has a fault. */
bool simplicity_pull_apart(Points *out, const Simplicity *result, Real distance);

#endif
