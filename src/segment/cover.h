/* What is proved of the least segment cover. */
#ifndef BELAY_SEGMENT_COVER_H
#define BELAY_SEGMENT_COVER_H

#include "number/bounds.h"
#include "segment/segments.h"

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

#endif
