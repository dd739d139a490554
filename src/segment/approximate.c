#include "segment/approximate.h"

#include <assert.h>
#include <string.h>

/* The span that reaches furthest from a coordinate; or one that ends there, if none goes on. */
static AxisSpan furthest_from(const Segments *segments, int axis, size_t at) {
    AxisSpan best = {.from = at, .to = at};
    for (size_t i = 0; i < segments->spans[axis].len; i++) {
        AxisSpan span = segments->spans[axis].at[i];
        if (span.from <= at && span.to > best.to)
            best = span;
    }
    return best;
}

/* The fewest spans over one axis, at any levels, which become breaks of the other. No cover has
 * fewer pieces there. Each span adds at most one break to the other axis, so the total at most
 * doubles. False if some part has no span. */
static bool cover_axis(SegmentCover *cover, const Segments *segments, int axis) {
    VEC_PUSH(cover->breaks[axis], 0);
    size_t at = 0;
    while (at + 1 < segments->coordinates[axis].len) {
        AxisSpan best = furthest_from(segments, axis, at);
        if (best.to == at) {
            VEC_PUSH(cover->gaps, (Gap){.axis = axis, .from = at, .to = at + 1});
            return false;
        }
        at = best.to;
        VEC_PUSH(cover->breaks[axis], at);
        VEC_PUSH(cover->breaks[other_axis(axis)], best.level);
        cover->lower++;
    }
    return true;
}

/* Only the piece that a break leaves behind, and those of the other axis, can lose their spans. */
static bool drop_if_spare(SegmentCover *cover, const Segments *segments, int axis, size_t i) {
    Indices *own = &cover->breaks[axis];
    int other = other_axis(axis);
    size_t dropped = own->at[i], later = own->len - i - 1;
    memmove(own->at + i, own->at + i + 1, later * sizeof(size_t));
    own->len--;
    bool is_spare = segment_cover_span(cover, segments, axis, i - 1) != NULL;
    for (size_t piece = 0; is_spare && piece + 1 < cover->breaks[other].len; piece++)
        is_spare = segment_cover_span(cover, segments, other, piece) != NULL;
    if (!is_spare) {
        memmove(own->at + i + 1, own->at + i, later * sizeof(size_t));
        own->at[i] = dropped;
        own->len++;
    }
    return is_spare;
}

static void drop_spares(SegmentCover *cover, const Segments *segments, int axis) {
    size_t i = 1;
    while (i + 1 < cover->breaks[axis].len)
        if (!drop_if_spare(cover, segments, axis, i))
            i++;
}

void segment_cover_approximate(SegmentCover *cover, const Segments *segments) {
    *cover = (SegmentCover){.upper = NONE};
    cover->impossible =
        !cover_axis(cover, segments, AXIS_X) || !cover_axis(cover, segments, AXIS_Y);
    if (cover->impossible)
        return;
    for (int axis = 0; axis < 2; axis++)
        indices_normalise(&cover->breaks[axis]);
    for (int axis = 0; axis < 2; axis++)
        drop_spares(cover, segments, axis);
    cover->upper = segment_cover_pieces(cover);
    assert(cover->lower <= cover->upper && cover->upper <= 2 * cover->lower);
}
