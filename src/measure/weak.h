/* The weak Fréchet distance: the climbers go from the starts to the ends, and may go back. */
#ifndef BELAY_MEASURE_WEAK_H
#define BELAY_MEASURE_WEAK_H

#include "measure/rope.h"

/* A cell of the diagram, by its edges; or a corner, by its vertices. */
typedef struct {
    size_t on[2];
} GridPoint;

/* Each is next to the one before. After a yes they are a *route*: cells from the first to the last,
 * joined by free sides. After a no they are a *wall*: corners from the left or upper border to the
 * right or lower one, joined by sides with no free point. */
typedef VEC(GridPoint) Trail;

/* Replaces the trail with one that has no loop. Unknown at the deadline, or if it gets too long. */
Verdict weak_decide(Trail *trail, const Rope *rope, const Deadline *deadline);
/* Appends a path through the free space that follows a route, with both of the diagram's ends. */
void weak_path(Matching *path, const Trail *route, const Sketch sketches[2]);
FrechetValue weak_value(const Sketch sketches[2], const Deadline *deadline);

#endif
