/* Turns the orders of a weakly simple chain's strands into a simple chain nearby. Each step keeps
 * to its lane between two small circles around its nodes, and a pass is a chord of such a circle.
 */
#include "geometry/pull_apart.h"

#include <assert.h>

static Real power_of_half(RealPool *pool, slong exponent) {
    return real_pow(real_ratio(pool, 1, 2), (ulong)exponent);
}

/* A rational point on the unit circle, at an angle of about 2 * tangent from a vector's direction.
 * For any rational complex number z, z^2 / |z|^2 is such a point, at twice the angle of z. So it is
 * enough to round the tangent of half the direction's angle, or its cotangent where that is
 * smaller.
 */
static Point on_circle(Point direction, Real tangent, slong bits) {
    RealPool *pool = real_pool(tangent);
    Real one = real_int(pool, 1), length = real_sqrt(point_dot(direction, direction));
    bool west = real_sign(direction.x) < 0;
    Real half_angle = real_div(direction.y, real_add(length, real_abs(direction.x)));
    Real margin = power_of_half(pool, bits);
    half_angle = real_between(real_sub(half_angle, margin), real_add(half_angle, margin));
    Point halfway = west ? (Point){half_angle, one} : (Point){one, half_angle};
    Point root = point_turn(halfway, (Point){one, tangent});
    return point_scale(point_turn(root, root), real_div(one, point_dot(root, root)));
}

/* Where a step leaves the circle around one of its stops. The lanes are 2^-bits narrow, and the
 * direction is rounded far more finely than that. */
static Point gate(const Simplicity *result, size_t step, size_t stop, Real radius, slong bits) {
    const Strands *s = &result->strands;
    const Bundle *bundle = &s->bundles.at[s->bundle_of.at[step]];
    RealPool *pool = real_pool(radius);
    RealScope scope = real_scope_open(pool);
    /* In half lanes, to the left of the bundle's middle. */
    slong lane = 2 * (slong)result->lanes.at[step] + 1 - (slong)bundle->steps.len;
    Real tangent =
        real_ratio(pool, bundle->nodes[0] == s->node_of.at[stop] ? lane : -lane, bundle->steps.len);
    tangent = real_mul(tangent, power_of_half(pool, bits));
    size_t other_stop = stop == step ? step + 1 : step;
    Point centre = s->stops.at[stop], other = s->stops.at[other_stop];
    Point unit = on_circle(point_sub(other, centre), tangent, 2 * bits + 8);
    Point point = point_keep(point_add(centre, point_scale(unit, radius)));
    real_scope_close(pool, scope);
    return point;
}

bool simplicity_pull_apart(Points *out, const Simplicity *result, Real distance) {
    assert(result->answer == SAT_YES);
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
        Real size = real_mul(radius, power_of_half(pool, bits - 2));
        out->len = start;
        for (size_t step = 0; step + 1 < s->stops.len; step++) {
            VEC_PUSH(*out, gate(result, step, step, size, bits));
            VEC_PUSH(*out, gate(result, step, step + 1, size, bits));
        }
        Position meeting[2];
        if (chain_is_simple(meeting, (Chain){out->at + start, out->len - start}))
            return true;
    }
    return false;
}
