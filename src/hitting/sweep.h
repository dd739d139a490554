/* The least hitting set, by dynamic programming along an order of the sites.
 *
 * A state is a number of chosen sites and the set of rows that have begun but hold none yet. One
 * state makes another needless if it has no more sites and no more such rows. Along ordinary curves
 * few rows are open at a time, so the work is linear in their length, where the gap of a linear
 * program grows with it. All of it is integer arithmetic. */
#ifndef BELAY_HITTING_SWEEP_H
#define BELAY_HITTING_SWEEP_H

#include "base/deadline.h"
#include "hitting/matrix.h"
#include "hitting/weights.h"

typedef struct {
    const Matrix *matrix; /* every row must have a site */
    const Indices *order;
    Weights weights;   /* of its problem; they rule out states that must exceed the budget */
    size_t budget;     /* at least their bound */
    size_t max_states; /* beyond which the least promising are dropped */
    const Deadline *deadline;
    bool may_relax; /* unweighted rows are left out before any state is dropped */
} Sweep;

typedef struct {
    bool complete; /* no state was dropped: the set is least, or none is within the budget */
    bool found;
    Indices cells;
    bool relaxed;  /* rows were left out: the bound holds, but the cells may miss them */
    Indices rows;  /* of the problem: those that the bound rests on */
    uint64_t work; /* the squares of its numbers of states, added up over its steps */
} SweepResult;

SweepResult sweep_run(const Sweep *sweep);
void sweep_result_clear(SweepResult *result);

#endif
