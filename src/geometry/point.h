/* Points and vectors with exact coordinates. */
#ifndef BELAY_GEOMETRY_POINT_H
#define BELAY_GEOMETRY_POINT_H

#include "number/real.h"

typedef struct {
    Real x, y;
} Point;

typedef VEC(Point) Points;

enum { MAX_VERTICES = 4000000 }; /* of a curve that is read or made */

/* A distance with its square, which is what comparisons need. */
typedef struct {
    Real length, squared;
} Radius;

Radius radius_of(Real length);

Point point_add(Point a, Point b);
Point point_sub(Point a, Point b);
Point point_scale(Point a, Real factor);
/* The product of complex numbers: a rotation, if `turn` has length 1. */
Point point_turn(Point a, Point turn);
/* a + fraction * (b - a) */
Point point_mix(Point a, Point b, Real fraction);
Real point_dot(Point a, Point b);
Real point_cross(Point a, Point b);
Real point_distance_squared(Point a, Point b);
Point point_keep(Point a);

/* Orders by x, then y. */
int point_cmp(Point a, Point b);
bool point_equal(Point a, Point b);
/* The sign of |a - b| - radius. */
int point_cmp_distance(Point a, Point b, Radius radius);
/* The sign of (b - a) . (d - c). */
int point_dot_sign(Point a, Point b, Point c, Point d);
/* The sign of (b - a) x (d - c). */
int point_cross_sign(Point a, Point b, Point c, Point d);
/* Whether the way from a to b goes straight on from b to c. */
bool points_run_straight(Point a, Point b, Point c);

void point_format(Text *out, Point a);

#endif
