/* A refutation put back on a grid of just its own breakpoints. Its rows then have the very cells
 * that the checker gives them. */
#ifndef BELAY_EXPLAIN_STATED_H
#define BELAY_EXPLAIN_STATED_H

#include "station/grid/rows.h"
#include "station/refutation.h"

/* It must stay where it is. */
typedef struct {
    Lanes lanes;
    Grid grid;
    RowSet set;    /* in the refutation's order */
    bool *allowed; /* by cell */
} Stated;

/* False if the numbers have a fault, or if a row says nothing on this grid. Clear it in any case.
 */
bool stated_init(Stated *stated, const Instance *instance, const Refutation *refutation);
void stated_clear(Stated *stated);

/* Without its case analysis. */
void refutation_copy_rows(Refutation *copy, const Refutation *refutation);

#endif
