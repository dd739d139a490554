#include "geometry/segment.h"

#include <assert.h>

Box segment_box(Segment s) {
    return box_union(box_of_point(s.from), box_of_point(s.to));
}

Point segment_direction(Segment s) {
    return point_sub(s.to, s.from);
}

Real segment_length_squared(Segment s) {
    return point_distance_squared(s.from, s.to);
}

Real segment_nearest(Segment s, Point p) {
    RealPool *pool = real_pool(p.x);
    if (point_dot_sign(s.from, s.to, s.from, p) <= 0)
        return real_int(pool, 0);
    if (point_dot_sign(s.from, s.to, s.to, p) >= 0)
        return real_int(pool, 1);
    RealScope scope = real_scope_open(pool);
    Point d = segment_direction(s);
    return real_scope_return(scope, real_div(point_dot(d, point_sub(p, s.from)), point_dot(d, d)));
}

/* |d|^2 (radius^2 - the squared distance of the point `offset` from the line along d). */
static Real clearance(Point d, Real d_squared, Point offset, Radius radius) {
    return real_sub(real_mul(radius.squared, d_squared), real_square(point_cross(d, offset)));
}

int segment_cmp_distance(Segment s, Point p, Radius radius) {
    if (point_dot_sign(s.from, s.to, s.from, p) <= 0)
        return point_cmp_distance(s.from, p, radius);
    if (point_dot_sign(s.from, s.to, s.to, p) >= 0)
        return point_cmp_distance(s.to, p, radius);
    RealPool *pool = real_pool(p.x);
    RealScope scope = real_scope_open(pool);
    Point d = segment_direction(s);
    int sign = -real_sign(clearance(d, point_dot(d, d), point_sub(p, s.from), radius));
    real_scope_close(pool, scope);
    return sign;
}

static Span whole(RealPool *pool) {
    return (Span){real_int(pool, 0), real_int(pool, 1)};
}

static bool close_with_span(RealPool *pool, RealScope scope, const Span *span, bool found) {
    if (found) {
        real_keep(span->low);
        real_keep(span->high);
    }
    real_scope_close(pool, scope);
    return found;
}

/* Narrows the whole span to the chord, which reaches `half` each way from the foot of the centre.
 * `from` and `to` are the signs of the ends against the circle, and one is outside. An end on the
 * circle is a root of the quadratic, and then the other root needs no square root. */
static bool cut_circle(Span *span, Segment s, Point centre, Radius radius, int from, int to) {
    assert(from > 0 || to > 0);
    Point d = segment_direction(s), offset = point_sub(centre, s.from);
    Real d_squared = point_dot(d, d);
    Real middle = real_div(point_dot(d, offset), d_squared), half = NULL;
    if (from == 0 || to == 0) {
        half = real_abs(real_sub(middle, from == 0 ? span->low : span->high));
    } else {
        Real room = clearance(d, d_squared, offset, radius);
        if (real_sign(room) < 0)
            return false;
        half = real_div(real_sqrt(room), d_squared);
    }
    if (from > 0)
        span->low = real_sub(middle, half);
    if (to > 0)
        span->high = real_add(middle, half);
    return true;
}

bool segment_near_point(Span *span, Segment s, Point centre, Radius radius) {
    RealPool *pool = real_pool(centre.x);
    int from = point_cmp_distance(s.from, centre, radius);
    int to = point_cmp_distance(s.to, centre, radius);
    *span = whole(pool);
    if (from <= 0 && to <= 0)
        return true;
    /* With both ends outside, only a segment that passes the foot of the centre can enter. */
    if (from > 0 && to > 0 &&
        (point_dot_sign(s.from, s.to, s.from, centre) <= 0 ||
         point_dot_sign(s.from, s.to, s.to, centre) >= 0))
        return false;
    RealScope scope = real_scope_open(pool);
    return close_with_span(pool, scope, span, cut_circle(span, s, centre, radius, from, to));
}

/* Keeps the fractions t of the span with low <= start + t * slope <= high. */
static bool clip(Span *span, Real start, Real slope, Real low, Real high) {
    int sign = real_sign(slope);
    if (sign == 0)
        return real_cmp(low, start) <= 0 && real_cmp(start, high) <= 0;
    span->low = real_max(span->low, real_div(real_sub(sign > 0 ? low : high, start), slope));
    span->high = real_min(span->high, real_div(real_sub(sign > 0 ? high : low, start), slope));
    return real_cmp(span->low, span->high) <= 0;
}

/* The part of s in the rectangle that `other` sweeps when it is moved sideways by the radius. */
static bool near_inside(Span *span, Segment s, Segment other, Radius radius) {
    RealPool *pool = real_pool(radius.length);
    Point d = segment_direction(s), e = segment_direction(other);
    Point offset = point_sub(s.from, other.from);
    Real e_squared = point_dot(e, e);
    *span = whole(pool);
    if (real_sign(e_squared) == 0 ||
        !clip(span, point_dot(e, offset), point_dot(e, d), real_int(pool, 0), e_squared))
        return false;
    Real width = real_mul(radius.length, real_sqrt(e_squared));
    return clip(span, point_cross(e, offset), point_cross(e, d), real_neg(width), width);
}

/* The places near `other` are two disks and a rectangle, and their union is convex. */
bool segment_near_segment(Span *span, Segment s, Segment other, Radius radius) {
    RealPool *pool = real_pool(radius.length);
    RealScope scope = real_scope_open(pool);
    bool found = near_inside(span, s, other, radius);
    const Point ends[] = {other.from, other.to};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        Span part;
        if (!segment_near_point(&part, s, ends[i], radius))
            continue;
        if (found)
            *span = (Span){real_min(span->low, part.low), real_max(span->high, part.high)};
        else
            *span = part;
        found = true;
    }
    return close_with_span(pool, scope, span, found);
}
