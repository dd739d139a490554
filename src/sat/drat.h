/* DRAT, as SAT solvers write it: binary, or text with comments and a header. */
#ifndef BELAY_SAT_DRAT_H
#define BELAY_SAT_DRAT_H

#include "sat/proof.h"

typedef struct {
    const char *name; /* of its file */
    bool is_binary;
    Cnf lemmas;     /* deletions are left out, since more clauses only propagate more */
    Indices places; /* by lemma: its line, or in a binary file its first byte */
} Drat;

/* The exchange with a solver that stands in for CaDiCaL. */
typedef struct {
    Text formula;      /* gets DIMACS */
    const Drat *proof; /* that is to refute it, or NULL */
    Replay replay;     /* gets how far that went */
} OutsideSat;

/* Clear the proof in any case. */
bool drat_read(Drat *drat, const char *path, Text *error);
bool drat_read_text(Drat *drat, const char *name, const char *text, Text *error);
void drat_clear(Drat *drat);

/* Says why proof_from_lemmas got no refutation out of it. */
void drat_explain(Text *out, const Drat *drat, const Replay *replay);

/* As DIMACS, with a comment that keeps CaDiCaL from adding variables. */
void drat_write_formula(Text *out, const Cnf *cnf);

#endif
