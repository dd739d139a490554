#include <string.h>

#include "segment/segments.h"

size_t segment_cover_pieces(const SegmentCover *cover) {
    return (cover->breaks[AXIS_X].len - 1) + (cover->breaks[AXIS_Y].len - 1);
}

const AxisSpan *segment_cover_span(const SegmentCover *cover, const Segments *segments, int axis,
                                   size_t piece) {
    const Indices *levels = &cover->breaks[other_axis(axis)];
    for (size_t i = 0; i < segments->spans[axis].len; i++) {
        const AxisSpan *span = &segments->spans[axis].at[i];
        if (span->from <= cover->breaks[axis].at[piece] &&
            span->to >= cover->breaks[axis].at[piece + 1] &&
            levels->at[indices_lower_bound(levels, span->level)] == span->level)
            return span;
    }
    return NULL;
}

/* The fewest spans over one axis, at any levels, which become breaks of the other. */
static void cover_axis(SegmentCover *cover, const Segments *segments, int axis) {
    VEC_PUSH(cover->breaks[axis], 0);
    for (size_t at = 0; !cover->impossible && at + 1 < segments->coordinates[axis].len;
         cover->lower++) {
        AxisSpan best = {0, at, at};
        for (size_t i = 0; i < segments->spans[axis].len; i++)
            if (segments->spans[axis].at[i].from <= at && segments->spans[axis].at[i].to > best.to)
                best = segments->spans[axis].at[i];
        cover->impossible = best.to == at;
        if (cover->impossible)
            VEC_PUSH(cover->gaps, (Gap){axis, at, at + 1, 0});
        at = best.to;
        VEC_PUSH(cover->breaks[axis], at);
        VEC_PUSH(cover->breaks[other_axis(axis)], best.level);
    }
}

/* Only the piece that a break leaves behind, and those of the other axis, can lose their spans. */
static bool drop_if_spare(SegmentCover *cover, const Segments *segments, int axis, size_t i) {
    Indices *own = &cover->breaks[axis];
    size_t dropped = own->at[i];
    memmove(own->at + i, own->at + i + 1, (--own->len - i) * sizeof(size_t));
    bool spare = segment_cover_span(cover, segments, axis, i - 1);
    for (size_t piece = 0; spare && piece + 1 < cover->breaks[other_axis(axis)].len; piece++)
        spare = segment_cover_span(cover, segments, other_axis(axis), piece);
    if (!spare) {
        memmove(own->at + i + 1, own->at + i, (own->len++ - i) * sizeof(size_t));
        own->at[i] = dropped;
    }
    return spare;
}

void segment_cover_approximate(SegmentCover *cover, const Segments *segments) {
    *cover = (SegmentCover){.upper = NONE};
    for (int axis = 0; axis < 2; axis++)
        cover_axis(cover, segments, axis);
    if (cover->impossible)
        return;
    for (int axis = 0; axis < 2; axis++)
        indices_normalise(&cover->breaks[axis]);
    for (int axis = 0; axis < 2; axis++)
        for (size_t i = 1; i + 1 < cover->breaks[axis].len;)
            i += !drop_if_spare(cover, segments, axis, i);
    cover->upper = segment_cover_pieces(cover);
}

Bounds segment_cover_bounds(const SegmentCover *cover, RealPool *pool) {
    return bounds_of_count(pool, cover->lower, cover->upper, cover->impossible);
}

void segment_cover_describe(Text *out, const SegmentCover *cover, const Segments *s) {
    if (cover->impossible) {
        Gap gap = cover->gaps.at[0];
        text_printf(out, "no cover exists: no segment spans %c from ", axis_name(gap.axis));
        real_format(out, s->coordinates[gap.axis].at[gap.from]);
        text_put(out, " to ");
        real_format(out, s->coordinates[gap.axis].at[gap.to]);
    } else if (cover->lower == cover->upper) {
        text_printf(out, "the least cover has %zu segments", cover->upper);
    } else {
        text_printf(out, "the least cover has from %zu to %zu segments", cover->lower,
                    cover->upper);
    }
}

static Point point_at(const Segments *s, int axis, size_t along, size_t level) {
    Real own = s->coordinates[axis].at[along], other = s->coordinates[other_axis(axis)].at[level];
    return axis == AXIS_X ? (Point){own, other} : (Point){other, own};
}

void segment_cover_write(Text *out, const SegmentCover *cover, const Segments *segments) {
    text_put(out, "let chosen = [\n");
    for (int axis = 0; axis < 2; axis++) {
        const Indices *breaks = &cover->breaks[axis];
        for (size_t piece = 0; piece + 1 < breaks->len; piece++) {
            size_t level = segment_cover_span(cover, segments, axis, piece)->level;
            text_put(out, "    ");
            point_format(out, point_at(segments, axis, breaks->at[piece], level));
            text_put(out, " -- ");
            point_format(out, point_at(segments, axis, breaks->at[piece + 1], level));
            text_put(out, ",\n");
        }
    }
    text_put(out, "];\n");
}

void segment_cover_clear(SegmentCover *cover) {
    VEC_CLEAR(cover->breaks[AXIS_X]);
    VEC_CLEAR(cover->breaks[AXIS_Y]);
    VEC_CLEAR(cover->gaps);
    VEC_CLEAR(cover->order);
}
