/* Formulas in conjunctive normal form, and CaDiCaL's search for a model or a refutation. */
#ifndef BELAY_SAT_CNF_H
#define BELAY_SAT_CNF_H

#include <stdio.h>

#include "base/deadline.h"
#include "base/text.h"

/* Variables count from 1, and a negative literal is a negated variable. */
typedef VEC(int) Literals;

/* Clause i is the literals from ends[i - 1], or 0, up to ends[i]. {0} is the empty formula. */
typedef struct {
    int variables;
    Literals literals;
    Indices ends;
} Cnf;

typedef struct {
    const int *at;
    size_t len;
} Clause;

/* A model has a truth value for each variable, from 1. */
static inline bool model_satisfies(const bool *model, int literal) {
    return literal > 0 ? model[literal] : !model[-literal];
}

/* The literal with the same sign, of the variable that `numbers` has for its own. */
static inline int literal_renumbered(int literal, const int *numbers) {
    return literal > 0 ? numbers[literal] : -numbers[-literal];
}

/* Sorts literals by their variables. */
void literals_sort(int *literals, size_t count);
/* Sorts them so, and drops repeats. False if one is another's negation. */
bool literals_tidy(Literals *literals);

/* Extends the clause being written; the literal 0 ends it. */
void cnf_add(Cnf *cnf, int literal);
/* A whole clause of up to three literals, where 0 stands for none. */
void cnf_add_short(Cnf *cnf, int a, int b, int c);
/* At most `limit` > 0 of the literals are true. This adds variables. */
void cnf_add_at_most(Cnf *cnf, const Literals *literals, size_t limit);
void cnf_add_clause(Cnf *cnf, Clause clause);
void cnf_add_clauses(Cnf *cnf, const Cnf *more);
Clause cnf_clause(const Cnf *cnf, size_t index);
/* The first clause that a model, by variable, makes false, or NONE. */
size_t cnf_first_false(const Cnf *cnf, const bool *model);
/* "1 -2 3" */
void clause_format(Text *out, Clause clause);
/* As DIMACS. */
void cnf_write(Text *out, const Cnf *cnf);
void cnf_clear(Cnf *cnf);

typedef enum { SAT_UNKNOWN, SAT_YES, SAT_NO } SatAnswer;

typedef struct {
    const Deadline *deadline;
    int conflicts; /* to give up after, or 0 */
    bool *model;   /* if given, filled on SAT_YES, by variable */
    /* If given, it gets the DRAT text in whole lines. It must return, with false if it has no
     * memory. */
    bool (*trace)(void *context, const char *lines, size_t length);
    void *trace_context;
} SatRun;

/* The answer is the solver's word: cnf_decide checks it. */
SatAnswer cnf_solve(const Cnf *cnf, SatRun run);

#endif
