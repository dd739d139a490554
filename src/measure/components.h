/* The connected components of the free space, by their projections onto the two chains. */
#ifndef BELAY_MEASURE_COMPONENTS_H
#define BELAY_MEASURE_COMPONENTS_H

#include "base/deadline.h"
#include "geometry/ball.h"

typedef struct {
    Stretch on[2];
} Component;

typedef VEC(Component) Components;

/* In the order in which they start along P. Two columns of the diagram are kept at a time. False if
 * the deadline passed. */
bool components_find(Components *components, const Chain chains[2], Radius eps,
                     const Deadline *deadline);

#endif
