#include "segment/cover.h"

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
