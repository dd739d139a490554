/* The compatible axis-parallel segment cover problem, in the unit square.
 *
 * A cover breaks each axis into pieces. Over each piece of the x-axis it has a horizontal segment
 * of F, at a height where the y-axis is broken or ends; and likewise the other way round. Breaks
 * are only needed at coordinates of F's segments, so the problem is one of whole numbers. */
#ifndef BELAY_SEGMENT_SEGMENTS_H
#define BELAY_SEGMENT_SEGMENTS_H

#include "geometry/segment.h"

enum { AXIS_X, AXIS_Y };

static inline int other_axis(int axis) {
    return axis == AXIS_X ? AXIS_Y : AXIS_X;
}

static inline char axis_name(int axis) {
    return axis == AXIS_X ? 'x' : 'y';
}

/* A longest segment of F along an axis, by the ranks of its coordinates. */
typedef struct {
    size_t level, from, to;
} AxisSpan;

typedef struct {
    VEC(Segment) given;
    Reals coordinates[2]; /* in order, from 0 to 1 */
    VEC(AxisSpan) spans[2];
} Segments;

/* False unless it is parallel to an axis and in the unit square. */
bool segments_add(Segments *segments, Segment segment);
/* After the last one is added. */
void segments_prepare(Segments *segments, RealPool *pool);
void segments_clear(Segments *segments);

#endif
