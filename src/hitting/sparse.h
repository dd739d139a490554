/* Searches for small whole weights on few rows, for a proof that a person is to read. CLP proposes
 * them, so they count only once weights_measure has seen them. */
#ifndef BELAY_HITTING_SPARSE_H
#define BELAY_HITTING_SPARSE_H

#include "base/deadline.h"
#include "hitting/matrix.h"

typedef struct {
    const Matrix *matrix;
    const double *costs; /* by its row: how much a reader would mind it; at least 1 */
    uint64_t scale;      /* the most load on a site */
    uint64_t total;      /* the least sum of the weights */
    uint64_t seed;       /* 0 takes the costs as they are, and any other shakes them a little */
    const Deadline *deadline;
} SparseGoal;

typedef enum {
    SPARSE_FOUND,
    SPARSE_MISSED,
    SPARSE_HOPELESS, /* not even fractions reach the total */
} SparseOutcome;

/* Replaces the weights of the matrix's problem. */
SparseOutcome sparse_weigh(Problem *problem, const SparseGoal *goal);

#endif
