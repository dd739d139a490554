/* Sides and levels. Clauses that cross must take different sides, so the sides are a 2-colouring.
 */
#ifndef BELAY_REDUCTION_LAYOUT_NESTING_H
#define BELAY_REDUCTION_LAYOUT_NESTING_H

#include "reduction/layout/axis.h"

/* Whether two clauses cannot share a side. */
bool clauses_cross(const LaidClause *a, const LaidClause *b);

typedef enum {
    NESTING_TOO_TANGLED, /* too many pairs of clauses cross to look for sides */
    NESTING_CROSSED,     /* each of the clauses crosses the next, and no sides part them all */
    NESTING_TOO_LOW,     /* the second clause is around the first, but has no higher level */
} NestingFaultKind;

typedef struct {
    NestingFaultKind kind;
    Indices clauses;
} NestingFault;

/* Fills in the sides and levels that are open. If there is no way to, `fault` says why; the caller
 * clears its clauses. */
bool layout_nest(Layout *layout, NestingFault *fault);

#endif
