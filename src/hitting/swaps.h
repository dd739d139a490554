/* A local search for small hitting sets. It often finds one where a sweep has no room, and proves
 * nothing if it does not.
 *
 * The set is kept one short of the best so far, so some rows are missed. Each step drops the cell
 * that is needed least, and takes the best cell of a missed row. A row grows more urgent for as
 * long as it is missed, which leads the search out of a dead end. */
#ifndef BELAY_HITTING_SWAPS_H
#define BELAY_HITTING_SWAPS_H

#include "base/deadline.h"
#include "base/random.h"
#include "hitting/matrix.h"

typedef struct {
    const Problem *problem; /* every row has a cell, and there are fewer than 2^32 of either */
    /* It stops at a set that is small enough, or at either limit. Work counts the entries of the
     * problem that the steps visit. */
    size_t enough, steps, work;
    Random *random;
    const Deadline *deadline;
} Swaps;

/* Replaces any distinct cells with a hitting set, in order. That is no larger if they were one, and
 * may differ even if it is no smaller. Returns the work done. */
size_t swaps_improve(Indices *cells, const Swaps *swaps);

/* Appends the cells of a hitting set within the budget, if it finds one with this much work. Every
 * row must have a site. With no work at all, it tries only the greedy rule. */
bool swaps_find(Indices *cells, const Matrix *matrix, size_t budget, size_t work,
                const Deadline *deadline);

#endif
