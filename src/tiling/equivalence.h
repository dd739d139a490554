/* That the covers of two tiled chains, within the tiling's budget, stand for the models of a
 * formula. The steps are taken in the order of this file, each only if the one before succeeded.
 * Before them come tiling_find and phasing_find. Only the last step solves the formula. */
#ifndef BELAY_TILING_EQUIVALENCE_H
#define BELAY_TILING_EQUIVALENCE_H

#include "sat/implication.h"
#include "tiling/phasing.h"

/* Set the first three fields, and borrow them for as long as it lives. */
typedef struct {
    const Phasing *phasing;
    const Cnf *formula;
    const Bridge *bridge;
    Proof to_clauses, to_formula;
    SatAnswer answer; /* for the formula */
    bool *model;      /* by variable, with the defined ones */
    Proof refutation;
} Equivalence;

/* Whether the tiles bar just what the wanted clauses do. If not, this describes the fault, and
 * `lacking` gets a wanted clause that no tile stands for, or NONE. */
bool phasing_has_clauses(const Phasing *phasing, const Cnf *wanted, size_t *lacking, Fault *fault);
/* Whether each of the formula and the tiles' clauses follows from the other, over the bridge. */
bool equivalence_prove(Equivalence *equivalence, const Deadline *deadline);
/* Gives the answer, with its model or refutation. */
void equivalence_decide(Equivalence *equivalence, const SolveOptions *options);
void equivalence_clear(Equivalence *equivalence);

#endif
