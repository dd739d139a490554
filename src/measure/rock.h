/* The fewest moves in which two climbers get from their starts to their ends, one at a time, within
 * eps: the fewest links of a monotone axis-parallel path through the free space. */
#ifndef BELAY_MEASURE_ROCK_H
#define BELAY_MEASURE_ROCK_H

#include "measure/frechet.h"
#include "number/bounds.h"

/* In the cell of two edges, after this many moves or more, the mover is at `start` or beyond on its
 * edge while the other climber holds in a span of its own. */
typedef struct {
    size_t moves, edges[2];
    int mover;
    Real start;
    Span held;
} Region;

typedef VEC(Region) Regions;

typedef struct {
    size_t lower, upper; /* both NONE if no staircase exists; `upper` alone if none was found */
    Matching staircase;  /* the corners of one with `upper` moves, checked exactly */
    bool is_unmatched;   /* the Fréchet distance is above eps */
    Regions regions;     /* or else these hold every staircase with fewer than `lower` moves */
} Climb;

/* Stops once it has a staircase of at most `budget` moves or has ruled that out; with NONE, once
 * the bounds meet. The chains must not repeat vertices. */
void rock_climb(Climb *climb, const Sketch sketches[2], Radius eps, size_t budget,
                const Deadline *deadline);
Bounds climb_bounds(const Climb *climb, RealPool *pool);
void climb_clear(Climb *climb);

#endif
