/* Budgets that the weights all but use up. No station then lies in a lightly loaded cell, and no
 * heavy row holds two, so what remains is a SAT problem with no counting. */
#ifndef BELAY_HITTING_TIGHT_H
#define BELAY_HITTING_TIGHT_H

#include "station/refutation.h"

typedef struct {
    const Grid *grid;
    const RowSet *set;
    const Matrix *matrix; /* of the set, over all cells */
    Weights weights;
    size_t budget; /* of stations besides the given ones; at least the weights' bound */
    const Deadline *deadline;
} Tight;

/* Looks for a proof that every cover exceeds the budget, and checks it. */
bool tight_refute(Refutation *refutation, const Tight *tight);
/* The same with a DRAT text, if it is not NULL, for the formula that this writes as DIMACS. */
bool tight_refute_by(Refutation *refutation, Text *formula, const Tight *tight, const char *trace);

/* Looks for breakpoints that hit every row, and so form a cover: a tight choice, and up to `extra`
 * more anywhere. */
bool tight_find_breakpoints(Indices *cells, const Tight *tight, size_t extra);

#endif
