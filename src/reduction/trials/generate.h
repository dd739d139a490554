/* Formulas with planar layouts, for testing a reduction. */
#ifndef BELAY_REDUCTION_TRIALS_GENERATE_H
#define BELAY_REDUCTION_TRIALS_GENERATE_H

#include "base/random.h"
#include "reduction/formula/formula.h"

/* A formula on two to five variables. Clauses are added until it is unsatisfiable, and half the
 * time the last is taken away again, so either answer is a near thing. */
void generate_random(Formula *formula, Random *random);

/* Calls `visit`, until it returns false, for every laid-out formula with exactly these numbers of
 * distinct clauses and of variables in use, up to a reflection in the axis. Returns whether it got
 * through. */
bool generate_all(int variables, size_t clauses,
                  bool (*visit)(void *context, const Formula *formula), void *context);

#endif
