/* The breakpoints that a search starts from. Each function leaves them pending. */
#ifndef BELAY_STATION_GRID_SEED_H
#define BELAY_STATION_GRID_SEED_H

#include "station/grid/grid.h"

/* Where edges of the two chains are parallel, stations that are as far apart as they can be follow
 * each other at a constant step. Adds such steps from each vertex, at most `limit` in a row. */
void seed_steps(Grid *grid, size_t limit, const Deadline *deadline);

/* Adds the points at distance exactly eps from a breakpoint, and returns the share of them that
 * were breakpoints already. It is high for gadgets and near 0 for ordinary curves. With `add`
 * false it only measures. */
double seed_circles(Grid *grid, bool add);

#endif
