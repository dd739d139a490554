/* The clauses of a formula that matter, each with distinct variables in the order of the axis.
 * Tautologies and repeats are left out. */
#ifndef BELAY_REDUCTION_LAYOUT_TIDY_H
#define BELAY_REDUCTION_LAYOUT_TIDY_H

#include "reduction/formula/formula.h"

/* Here a variable is its rank in that order, from 1. */
typedef struct {
    Cnf cnf;
    Indices sources; /* by clause: the formula's clause that it is */
    Literals names;  /* by rank, less 1: the formula's variable */
} Tidy;

void tidy_init(Tidy *tidy, const Formula *formula);
void tidy_clear(Tidy *tidy);

#endif
