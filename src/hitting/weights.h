/* Weights on rows, which bound the number of stations from below.
 *
 * Weights are integers. If the rows through any one cell weigh at most `scale`, a cover has at
 * least total / scale stations besides the given ones. */
#ifndef BELAY_HITTING_WEIGHTS_H
#define BELAY_HITTING_WEIGHTS_H

#include "hitting/matrix.h"

typedef struct {
    uint64_t total, scale;
} Weights;

/* Sums the set's weights and finds the greatest load, exactly. */
Weights weights_measure(const RowSet *set, const Grid *grid);
/* The bound, rounded up. */
size_t weights_bound(Weights weights);
/* How much more a budget of stations can carry than the total. It must be at least the bound. */
uint64_t weights_slack(Weights weights, size_t budget);

/* Whether the matrix is small enough to weigh without classes. CLP's time grows as its square. */
bool weights_are_quick(const Matrix *matrix);

/* Replaces the set's weights with the best that CLP finds for the matrix in the time. With
 * `by_classes`, rows that look alike share a weight, which is far quicker on long instances.
 * Returns whether nothing was lost by that, as far as is known. */
bool weights_search(RowSet *set, const Matrix *matrix, bool by_classes, const Deadline *deadline);

#endif
