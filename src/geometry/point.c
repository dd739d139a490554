#include "geometry/point.h"

Radius radius_of(Real length) {
    return (Radius){length, real_square(length)};
}

Point point_add(Point a, Point b) {
    return (Point){real_add(a.x, b.x), real_add(a.y, b.y)};
}

Point point_sub(Point a, Point b) {
    return (Point){real_sub(a.x, b.x), real_sub(a.y, b.y)};
}

Point point_scale(Point a, Real factor) {
    return (Point){real_mul(a.x, factor), real_mul(a.y, factor)};
}

Point point_turn(Point a, Point turn) {
    return (Point){real_sub(real_mul(a.x, turn.x), real_mul(a.y, turn.y)),
                   real_add(real_mul(a.x, turn.y), real_mul(a.y, turn.x))};
}

Point point_mix(Point a, Point b, Real fraction) {
    RealPool *pool = real_pool(fraction);
    RealScope scope = real_scope_open(pool);
    Point result = point_keep(point_add(a, point_scale(point_sub(b, a), fraction)));
    real_scope_close(pool, scope);
    return result;
}

Real point_dot(Point a, Point b) {
    return real_add(real_mul(a.x, b.x), real_mul(a.y, b.y));
}

Real point_cross(Point a, Point b) {
    return real_sub(real_mul(a.x, b.y), real_mul(a.y, b.x));
}

Real point_distance_squared(Point a, Point b) {
    Point d = point_sub(a, b);
    return point_dot(d, d);
}

Point point_keep(Point a) {
    return (Point){real_keep(a.x), real_keep(a.y)};
}

int point_cmp(Point a, Point b) {
    int order = real_cmp(a.x, b.x);
    return order != 0 ? order : real_cmp(a.y, b.y);
}

bool point_equal(Point a, Point b) {
    return point_cmp(a, b) == 0;
}

static Interval difference(Real a, Real b) {
    return interval_sub(real_interval(a), real_interval(b));
}

/* The sign of (b - a) . (d - c) - offset, where the offset may be NULL. Intervals settle nearly
 * every call, and then no number is made. */
static int dot_cmp(Point a, Point b, Point c, Point d, Real offset) {
    Interval dot = interval_add(interval_mul(difference(b.x, a.x), difference(d.x, c.x)),
                                interval_mul(difference(b.y, a.y), difference(d.y, c.y)));
    int sign = interval_sign(offset ? interval_sub(dot, real_interval(offset)) : dot);
    if (sign != 0)
        return sign;
    RealPool *pool = real_pool(a.x);
    RealScope scope = real_scope_open(pool);
    Real exact = point_dot(point_sub(b, a), point_sub(d, c));
    sign = offset ? real_cmp(exact, offset) : real_sign(exact);
    real_scope_close(pool, scope);
    return sign;
}

int point_cmp_distance(Point a, Point b, Radius radius) {
    return dot_cmp(a, b, a, b, radius.squared);
}

int point_dot_sign(Point a, Point b, Point c, Point d) {
    return dot_cmp(a, b, c, d, NULL);
}

/* u x v is the dot product of u with v turned clockwise by a right angle. Swapping the coordinates
 * of c and d like this gives that turned vector with no arithmetic. */
int point_cross_sign(Point a, Point b, Point c, Point d) {
    return dot_cmp(a, b, (Point){c.y, d.x}, (Point){d.y, c.x}, NULL);
}

bool points_run_straight(Point a, Point b, Point c) {
    return point_cross_sign(a, b, b, c) == 0 && point_dot_sign(a, b, b, c) > 0;
}

void point_format(Text *out, Point a) {
    text_put(out, "(");
    real_format(out, a.x);
    text_put(out, ", ");
    real_format(out, a.y);
    text_put(out, ")");
}
