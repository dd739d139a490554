/* A local search for small hitting sets. It often finds one where a sweep has no room, and proves
 * nothing if it does not. */
#ifndef BELAY_HITTING_SWAPS_H
#define BELAY_HITTING_SWAPS_H

#include "base/deadline.h"
#include "hitting/matrix.h"

/* Appends the cells of a hitting set within the budget, if it finds one with this much work, which
 * counts the sites that it looks at. Every row must have a site. With no work at all, it tries only
 * the greedy rule. */
bool swaps_find(Indices *cells, const Matrix *matrix, size_t budget, size_t work,
                const Deadline *deadline);

#endif
