/* That some clauses follow from others, as a refutation; and new variables that change nothing.
 * docs/certificates.md fixes the order of all the clauses here, since hints cite them by number. */
#ifndef BELAY_SAT_IMPLICATION_H
#define BELAY_SAT_IMPLICATION_H

#include "sat/proof.h"

/* A definition is written as a clause. Its first literal is of a new variable, and is true exactly
 * if one of the others is. So "-7 -1 -2" says that x7 is x1 and x2, and "7" that x7 is false. This
 * appends the clauses that say so. */
void cnf_add_definitions(Cnf *cnf, const Cnf *definitions);
/* Gives the defined variables their values, in the order of the definitions. */
void model_extend(bool *model, const Cnf *definitions);

/* Proves that every model of the premises satisfies the goals, by unit propagation alone: the
 * lemmas must follow that way, in order, and then each goal. All three are over the first
 * `variables`. False, with an empty proof, if they do not, or once the deadline has passed.
 *
 * What the proof refutes is the premises, together with clauses that choose a goal and make it
 * false. */
bool implication_prove(Proof *proof, int variables, const Cnf *premises, const Cnf *lemmas,
                       const Cnf *goals, const Deadline *deadline);

/* What it takes to show that a formula is satisfiable exactly if some other clauses are, which may
 * have more variables. */
typedef struct {
    int variables;   /* the formula's own, and then the defined ones */
    Cnf definitions; /* one for each of those, in order; each uses only lower ones */
    Cnf to_clauses;  /* lemmas from the formula and the definitions' clauses to the others */
    Cnf to_formula;  /* lemmas from the others alone to the formula */
} Bridge;

#endif
