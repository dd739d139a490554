/* The filter in front of exact arithmetic: rigorous enclosures in IEEE doubles.
 *
 * Each operation adds more than its own rounding error to the radius. Overflow gives an infinity
 * or a NaN, for which every comparison below is false, so such an interval decides nothing. */
#ifndef BELAY_NUMBER_INTERVAL_H
#define BELAY_NUMBER_INTERVAL_H

#include <math.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "belay's interval filter needs IEEE arithmetic: build without -ffast-math or any part of it"
#endif

typedef struct {
    double mid, rad;
} Interval;

/* Allows for four roundings in `mid`, eight in `rad`, and underflow in either. */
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
    if (!(a.mid > a.rad))
        return interval_rounded(0, sqrt(fabs(a.mid) + a.rad));
    double root = sqrt(a.mid);
    return interval_rounded(root, a.rad / root);
}

/* The sign of everything in the interval, or 0 if it does not tell. */
static inline int interval_sign(Interval a) {
    return (a.mid > a.rad) - (-a.mid > a.rad);
}

static inline double interval_lower(Interval a) {
    double bound = a.mid - interval_rounded(a.mid, a.rad).rad;
    return isfinite(bound) ? bound : -INFINITY;
}

static inline double interval_upper(Interval a) {
    return -interval_lower((Interval){-a.mid, a.rad});
}

#endif
