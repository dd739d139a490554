/* Weights on rows, which bound a hitting set from below.
 *
 * Weights are integers. If the rows through any one cell weigh at most `scale`, then each cell of a
 * hitting set accounts for at most that much of the total, so the set has at least total / scale
 * cells. Everything here is exact, whatever search proposed the weights. */
#ifndef BELAY_HITTING_WEIGHTS_H
#define BELAY_HITTING_WEIGHTS_H

#include "hitting/problem.h"

/* How a budget is refuted: by the weights alone, or with their help by tight.h or sweep.h. */
typedef enum { BY_WEIGHTS, BY_CLAUSES, BY_SWEEP } Method;

typedef struct {
    uint64_t total;
    uint64_t scale; /* at least 1 */
} Weights;

/* Sums the weights, and finds the greatest load of an allowed cell. `allowed` may be NULL, for all.
 */
Weights weights_measure(const Problem *problem, const bool *allowed);
/* The bound, rounded up. */
size_t weights_bound(Weights weights);
/* How much more a budget of cells can carry than the total. It must be at least the bound. */
uint64_t weights_slack(Weights weights, size_t budget);

#endif
