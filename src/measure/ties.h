/* The points of an edge that are equally far from two other edges. */
#ifndef BELAY_MEASURE_TIES_H
#define BELAY_MEASURE_TIES_H

#include "geometry/segment.h"

/* Appends fractions along the line of `own`. Among them is each at which the distances to `a` and
 * `b` change their order. Others may be no ties at all, or lie beyond the edge. */
void ties_find(Reals *fractions, Segment own, Segment a, Segment b);

#endif
