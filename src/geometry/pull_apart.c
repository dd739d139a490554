/* Turns the orders of a weakly simple chain's strands into a simple chain nearby. Each step keeps
 * to its lane between two small circles around its nodes, and a pass is a chord of such a circle.
 */
#include "geometry/simplicity.h"

/* A rational point on the unit circle, at an angle of about 2 * tangent from a vector's direction.
 */
static Point on_circle(Point direction, Real tangent, slong bits) {
    RealPool *pool = real_pool(tangent);
    Real one = real_int(pool, 1), length = real_sqrt(point_dot(direction, direction));
    bool west = real_sign(direction.x) < 0;
    Real half_angle = real_div(direction.y, real_add(length, real_abs(direction.x)));
    Real margin = real_pow(real_ratio(pool, 1, 2), (ulong)bits);
    half_angle = real_between(real_sub(half_angle, margin), real_add(half_angle, margin));
    Point root = point_turn(west ? (Point){half_angle, one} : (Point){one, half_angle},
                            (Point){one, tangent});
    return point_scale(point_turn(root, root), real_div(one, point_dot(root, root)));
}

/* Where a step leaves the circle around one of its stops. */
static Point gate(const Simplicity *result, size_t step, size_t stop, Real radius, slong bits) {
    const Strands *s = &result->strands;
    const Bundle *bundle = &s->bundles.at[s->bundle_of.at[step]];
    RealPool *pool = real_pool(radius);
    RealScope scope = real_scope_open(pool);
    slong lane = 2 * (slong)result->lanes.at[step] + 1 - (slong)bundle->steps.len;
    Real tangent =
        real_ratio(pool, bundle->nodes[0] == s->node_of.at[stop] ? lane : -lane, bundle->steps.len);
    tangent = real_mul(tangent, real_pow(real_ratio(pool, 1, 2), (ulong)bits));
    Point centre = s->stops.at[stop], other = s->stops.at[2 * step + 1 - stop];
    Point unit = on_circle(point_sub(other, centre), tangent, 2 * bits + 8);
    Point point = point_keep(point_add(centre, point_scale(unit, radius)));
    real_scope_close(pool, scope);
    return point;
}

bool simplicity_pull_apart(Points *out, const Simplicity *result, Real distance) {
    const Strands *s = &result->strands;
    RealPool *pool = real_pool(distance);
    size_t start = out->len;
    if (s->stops.len == 1) {
        VEC_PUSH(*out, s->stops.at[0]);
        return true;
    }
    /* Small enough circles and narrow enough lanes always work, and each try is checked exactly. */
    Real radius = real_between(real_half(distance), distance);
    for (slong bits = 2; !real_pool_fault(pool); bits += 1 + bits / 4) {
        Real size = real_mul(radius, real_pow(real_ratio(pool, 1, 2), (ulong)bits - 2));
        out->len = start;
        for (size_t i = 0; i + 2 < 2 * s->stops.len; i++)
            VEC_PUSH(*out, gate(result, i / 2, (i + 1) / 2, size, bits));
        Position meeting[2];
        if (chain_is_simple(meeting, (Chain){out->at + start, out->len - start}))
            return true;
    }
    return false;
}
