/* A staircase of the fewest moves, as a path to draw in the free-space diagram. */
#ifndef BELAY_DRAW_STAIRS_H
#define BELAY_DRAW_STAIRS_H

#include "base/deadline.h"
#include "base/verdict.h"
#include "geometry/chain.h"

/* Appends its corners, each as its parameters on the two chains, which must not repeat vertices.
 * Returns whether there is one; if the search stops short, the path is the best that it found. */
Verdict stairs_find(Points *path, const Chain chains[2], Real eps, const Deadline *deadline);

#endif
