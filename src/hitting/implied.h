/* A row that contains another says nothing new: whatever hits the smaller hits it too. */
#ifndef BELAY_HITTING_IMPLIED_H
#define BELAY_HITTING_IMPLIED_H

#include "hitting/problem.h"

/* For each row, whether it may be left out. Rows with weight always stay, as a bound rests on them.
 * Of equal rows without weight, the first stays. In a dense problem some implied rows are missed.
 * Runs of one row must not touch. The caller frees the array. */
bool *implied_rows(const Problem *problem, size_t threads);

#endif
