/* Checks a SAT solver's refutation by unit propagation, and keeps the part that it needs. */
#ifndef BELAY_SAT_PROOF_H
#define BELAY_SAT_PROOF_H

#include "sat/cnf.h"

/* A list of lemmas that ends with the empty one. Assume a lemma false, and every unit clause and
 * earlier unit lemma true; then its hints, in order, each force a literal, and the last fails.
 * A hint is the index of a clause, or the number of clauses plus the index of an earlier lemma. */
typedef struct {
    size_t clauses; /* of the formula */
    Cnf lemmas;
    Indices hints;
    Indices hint_ends; /* by lemma, as in Cnf */
    Indices used;      /* the clauses that the proof rests on, units included, in order */
} Proof;

/* False, with an empty proof, unless the DRAT text refutes the formula before the deadline. */
bool proof_from_trace(Proof *proof, const Cnf *cnf, const char *trace, const Deadline *deadline);
/* The same for a trace that comes in parts, each of whole lines. `next` gives NULL after the last.
 */
bool proof_from_parts(Proof *proof, const Cnf *cnf, const char *(*next)(void *context),
                      void *context, const Deadline *deadline);

/* How far an outside solver's lemmas got. Each index is NONE if there is no such lemma. */
typedef struct {
    int variables;        /* of the formula */
    size_t first_foreign; /* the first lemma with a variable beyond those. Such are passed over */
    size_t failed;        /* the lemma that did not follow, and ended the replay */
} Replay;

/* The same for lemmas that have been read. */
bool proof_from_lemmas(Proof *proof, Replay *replay, const Cnf *cnf, const Cnf *lemmas,
                       const Deadline *deadline);
void proof_clear(Proof *proof);

#endif
