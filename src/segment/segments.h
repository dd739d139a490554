/* The compatible axis-parallel segment cover problem, in the unit square.
 *
 * A cover breaks each axis into pieces. Over each piece of the x-axis it has a horizontal segment
 * of F, at a height where the y-axis is broken or ends; and likewise the other way round. Breaks
 * are only needed at coordinates of F's segments, so the problem is one of whole numbers. */
#ifndef BELAY_SEGMENT_SEGMENTS_H
#define BELAY_SEGMENT_SEGMENTS_H

#include "base/deadline.h"
#include "geometry/segment.h"
#include "number/bounds.h"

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

/* Every cover has a break strictly inside this interval, or at the level of a span over it. */
typedef struct {
    int axis;
    size_t from, to;
    uint64_t weight;
} Gap;

typedef struct {
    bool impossible;     /* no span lies over the one gap */
    size_t lower, upper; /* on the least number of segments */
    Indices breaks[2];   /* of a cover with `upper`, with both ends */
    VEC(Gap) gaps;       /* with the rest, the proof of `lower`, if `scale` is not 0 */
    uint64_t scale;
    Indices order; /* of the coordinates, numbered along x and then y */
} SegmentCover;

/* The pieces of both axes together, each of which takes one segment. */
size_t segment_cover_pieces(const SegmentCover *cover);
/* The span of a cover over its piece of an axis, or NULL if it has none. */
const AxisSpan *segment_cover_span(const SegmentCover *cover, const Segments *segments, int axis,
                                   size_t piece);
Bounds segment_cover_bounds(const SegmentCover *cover, RealPool *pool);
/* Says what the bounds are, in a sentence without a full stop. */
void segment_cover_describe(Text *out, const SegmentCover *cover, const Segments *s);
/* Writes "let chosen = [...];" with its segments. A cover must exist. */
void segment_cover_write(Text *out, const SegmentCover *cover, const Segments *segments);
void segment_cover_clear(SegmentCover *cover);

/* approximate.c: the paper's 2-approximation. */
void segment_cover_approximate(SegmentCover *cover, const Segments *segments);
/* least.c: narrows the bounds of the approximation; they meet unless it runs out of room or time.
 */
void segment_cover_least(SegmentCover *cover, const Segments *segments, const Deadline *deadline);

#endif
