/* Weak simplicity: whether arbitrarily small changes make a chain a simple arc.
 *
 * Thicken each node of the image to a disk and each segment to a strip. The chain is weakly simple
 * exactly if the strands in each strip can be ordered so that no two passes cross in any disk. SAT
 * searches for the orders; they, or its refutation, are then checked. */
#ifndef BELAY_GEOMETRY_SIMPLICITY_H
#define BELAY_GEOMETRY_SIMPLICITY_H

#include "geometry/orders.h"
#include "sat/proof.h"

/* The proof that no orders of the strands will do. */
typedef struct {
    IndexPairs orders; /* by variable, from 1: the first step lies to the right of the second */
    Cnf axioms;        /* the clauses that it uses */
    /* By axiom: the stops whose passes it keeps apart, or NONE for transitivity. */
    IndexPairs passes;
    size_t clause_count; /* of the whole formula, which its hints count */
    Proof proof;
} Tangle;

typedef struct {
    SatAnswer answer;
    Strands strands;
    /* For yes, by step: how many strands of its bundle lie to its right, seen from the lesser node.
     */
    Indices lanes;
    /* For no: pairs of positions at one point each, of which at least one pair must cross. */
    Positions crossings;
    Tangle tangle;       /* for no, unless two edges cross outright */
    const char *stopped; /* for unknown */
} Simplicity;

void simplicity_decide(Simplicity *result, Chain chain, const Deadline *deadline);
void simplicity_clear(Simplicity *result);
/* The witness or the place of the crossing, on a few lines. */
void simplicity_explain(Text *out, const Simplicity *result, Chain chain, const char *name);

#endif
