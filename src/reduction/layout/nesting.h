/* Sides and levels. Clauses that cross must take different sides, so the sides are a 2-colouring.
 */
#ifndef BELAY_REDUCTION_LAYOUT_NESTING_H
#define BELAY_REDUCTION_LAYOUT_NESTING_H

#include "reduction/layout/axis.h"

/* Whether two clauses cannot share a side. */
bool clauses_cross(const LaidClause *a, const LaidClause *b);
/* Fills in the sides and levels that are 0. If there is no way to, `fault` gets clauses each of
 * which crosses the next; or, with `bad_level`, a clause and a lower one that is around it. */
bool layout_nest(Layout *layout, Indices *fault, bool *bad_level);

#endif
