/* The filter in front of exact arithmetic: rigorous enclosures in IEEE doubles.
 *
 * Each operation adds more than its own rounding error to the radius. Overflow gives an infinity
 * or a NaN, for which every comparison below is false, so such an interval decides nothing. */
#ifndef BELAY_NUMBER_INTERVAL_H
#define BELAY_NUMBER_INTERVAL_H

#include <math.h>
#include <stdbool.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "belay's interval filter needs IEEE arithmetic: build without -ffast-math or any part of it"
#endif

/* The numbers that are at most `rad` from `mid`. */
typedef struct {
    double mid, rad;
} Interval;

/* Widens an interval whose two doubles were worked out with rounding. One rounding errs by at most
 * 2^-53 of its result, unless it underflows. So the three constants, in turn, allow for four
 * roundings in `mid`, for eight in `rad`, and for underflow in either. */
static inline Interval interval_rounded(double mid, double rad) {
    return (Interval){mid, (rad + fabs(mid) * 0x1p-50) * (1 + 0x1p-48) + 0x1p-500};
}

static inline Interval interval_add(Interval a, Interval b) {
    return interval_rounded(a.mid + b.mid, a.rad + b.rad);
}

static inline Interval interval_sub(Interval a, Interval b) {
    return interval_rounded(a.mid - b.mid, a.rad + b.rad);
}

static inline Interval interval_mul(Interval a, Interval b) {
    return interval_rounded(a.mid * b.mid,
                            fabs(a.mid) * b.rad + fabs(b.mid) * a.rad + a.rad * b.rad);
}

/* The enclosed number must not be negative. */
static inline Interval interval_sqrt(Interval a) {
    bool is_positive = a.mid > a.rad;
    if (!is_positive)
        return interval_rounded(0, sqrt(fabs(a.mid) + a.rad));
    /* |sqrt(x) - sqrt(mid)| = |x - mid| / (sqrt(x) + sqrt(mid)), which is at most rad / root. */
    double root = sqrt(a.mid);
    return interval_rounded(root, a.rad / root);
}

/* The sign of everything in the interval, or 0 if it does not tell. Signs are hard to predict, so
 * it is written as a difference, which compiles without a branch. */
static inline int interval_sign(Interval a) {
    int above = a.mid > a.rad ? 1 : 0;
    int below = -a.mid > a.rad ? 1 : 0;
    return above - below;
}

/* Rounded outwards, and infinite if the interval has overflowed. */
static inline double interval_lower(Interval a) {
    double bound = a.mid - interval_rounded(a.mid, a.rad).rad;
    return isfinite(bound) ? bound : -INFINITY;
}

static inline double interval_upper(Interval a) {
    return -interval_lower((Interval){-a.mid, a.rad});
}

#endif
