#include "measure/ties.h"

/* The distance to an edge is that to one of these. */
typedef enum { FEATURE_START, FEATURE_END, FEATURE_LINE, FEATURE_COUNT } Feature;

/* The squared distance from own(t) to a feature of `other`, as c[0] + c[1] t + c[2] t^2. False for
 * the line of an edge of length 0. */
static bool distance_polynomial(Real c[3], Segment own, Segment other, Feature feature) {
    Point d = segment_direction(own);
    Point w = point_sub(own.from, feature == FEATURE_END ? other.to : other.from);
    if (feature != FEATURE_LINE) {
        c[0] = point_dot(w, w);
        c[1] = real_add(point_dot(w, d), point_dot(w, d));
        c[2] = point_dot(d, d);
        return true;
    }
    Point e = segment_direction(other);
    Real ee = point_dot(e, e), start = point_cross(e, w), slope = point_cross(e, d);
    if (real_sign(ee) == 0)
        return false;
    c[0] = real_div(real_square(start), ee);
    c[1] = real_div(real_mul(real_add(start, start), slope), ee);
    c[2] = real_div(real_square(slope), ee);
    return true;
}

/* Returns how many roots it gives: none for a constant, and a double root twice. */
static size_t solve_quadratic(Real roots[2], Real c0, Real c1, Real c2) {
    if (real_sign(c2) == 0) {
        if (real_sign(c1) == 0)
            return 0;
        roots[0] = real_neg(real_div(c0, c1));
        return 1;
    }
    Real middle = real_neg(real_half(real_div(c1, c2)));
    Real room = real_sub(real_square(middle), real_div(c0, c2));
    if (real_sign(room) < 0)
        return 0;
    roots[0] = real_sub(middle, real_sqrt(room));
    roots[1] = real_sub(real_add(middle, middle), roots[0]);
    return 2;
}

static void add_ties(Reals *fractions, const Real f[3], Segment own, Segment other) {
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++) {
        Real g[3], roots[2];
        if (!distance_polynomial(g, own, other, feature))
            continue;
        size_t count = solve_quadratic(roots, real_sub(f[0], g[0]), real_sub(f[1], g[1]),
                                       real_sub(f[2], g[2]));
        for (size_t i = 0; i < count; i++)
            VEC_PUSH(*fractions, roots[i]);
    }
}

void ties_find(Reals *fractions, Segment own, Segment a, Segment b) {
    for (Feature feature = 0; feature < FEATURE_COUNT; feature++) {
        Real f[3];
        if (distance_polynomial(f, own, a, feature))
            add_ties(fractions, f, own, b);
    }
}
