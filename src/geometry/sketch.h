/* A chain in doubles, for searching quickly and for settling the comparisons that are not close.
 *
 * Any distance between points or edges of two sketches that these functions compute is within the
 * sum of their `slack`s of the true one. Coordinates out of the safe range give an infinite slack.
 */
#ifndef BELAY_GEOMETRY_SKETCH_H
#define BELAY_GEOMETRY_SKETCH_H

#include "geometry/chain.h"

typedef struct {
    double x, y;
} Dot;

typedef struct {
    Chain chain;
    Dot *dots; /* one for each end of an edge, so a lone vertex is there twice */
    size_t edge_count;
    BoxTree edges;
    double slack;
} Sketch;

void sketch_init(Sketch *sketch, Chain chain);
void sketch_clear(Sketch *sketch);

static inline double dot_distance_squared(Dot a, Dot b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

static inline Dot dot_mix(Dot a, Dot b, double fraction) {
    return (Dot){a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
}

static inline double dot_segment_distance_squared(Dot a, Dot b, Dot p) {
    double along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y),
           squared = dot_distance_squared(a, b);
    Dot foot;
    if (along <= 0)
        foot = a;
    else if (along >= squared)
        foot = b;
    else
        foot = dot_mix(a, b, along / squared);
    return dot_distance_squared(p, foot);
}

static inline double sketch_edge_distance_squared(const Sketch *sketch, size_t edge, Dot p) {
    return dot_segment_distance_squared(sketch->dots[edge], sketch->dots[edge + 1], p);
}

/* The nearest edge and its squared distance, or the first found whose squared distance is below
 * `enough`. `edge` comes in as a guess. */
double sketch_nearest(size_t *edge, const Sketch *sketch, Dot p, double enough);

/* A distance whose square is computed below `inside` is surely less than a radius, and above
 * `outside` surely greater. */
typedef struct {
    double least, greatest; /* the radius, less and plus the slack */
    double inside, outside;
} Thresholds;

Thresholds thresholds_of(Real radius_squared, double slack);

/* Whether all of an edge is surely nearer than the radius to the other chain. `guess` is an edge of
 * that chain, and is updated. */
bool sketch_edge_is_inside(const Sketch *own, size_t edge, const Sketch *other, size_t *guess,
                           Thresholds thresholds);

#endif
