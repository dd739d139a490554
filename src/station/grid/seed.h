/* The breakpoints that a search starts from. Each function leaves them pending. */
#ifndef BELAY_STATION_GRID_SEED_H
#define BELAY_STATION_GRID_SEED_H

#include "station/grid/grid.h"

/* Where edges of the two chains are parallel, stations that are as far apart as they can be follow
 * each other at a constant step. Adds such steps from each vertex, at most `limit` in a row. */
void seed_steps(Grid *grid, size_t limit, const Deadline *deadline);

/* Adds the points at distance exactly eps from a breakpoint. */
void seed_circles(Grid *grid);
/* The share of those points that are breakpoints already. It is high for gadgets, and near 0 for
 * ordinary curves. */
double seed_share_of_ties(const Grid *grid);

#endif
