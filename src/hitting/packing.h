/* Searches for good weights with a linear program: the most total weight that loads no site
 * above 1. CLP works in floating point, so what it finds is only a proposal, for weights_measure.
 */
#ifndef BELAY_HITTING_PACKING_H
#define BELAY_HITTING_PACKING_H

#include "base/deadline.h"
#include "hitting/matrix.h"

/* Whether the matrix is small enough to weigh without classes. CLP's time grows as its square. */
bool packing_is_quick(const Matrix *matrix);

/* Each of these replaces the weights of the matrix's problem with the best that it finds in time.
 */
void packing_weigh(Problem *problem, const Matrix *matrix, const Deadline *deadline);
/* Rows that look alike share a weight, which is far quicker on long instances. Returns whether
 * nothing was lost by that, as far as is known. */
bool packing_weigh_by_classes(Problem *problem, const Matrix *matrix, const Deadline *deadline);

#endif
