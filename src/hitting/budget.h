/* Whether a problem whose rows are all known has a hitting set within a budget. */
#ifndef BELAY_HITTING_BUDGET_H
#define BELAY_HITTING_BUDGET_H

#include "base/verdict.h"
#include "hitting/tight.h"

typedef struct {
    Indices cells; /* after a yes: a hitting set, rising */
    /* The rest is the proof of a no, with the weights that the problem is left with. */
    Method method;
    uint64_t scale;
    Indices rows; /* that it rests on. If one has no cell, it is the only one, and needs no sites */
    Indices sites; /* all cells, in the order of the sweep or of the lemmas' variables */
    Derivation derivation;
} BudgetAnswer;

/* Tries the greedy rule, weights, sweeps, swaps and SAT. Clear the answer in any case. */
Verdict budget_decide(BudgetAnswer *answer, Problem *problem, size_t budget,
                      const Deadline *deadline, size_t threads);
void budget_answer_clear(BudgetAnswer *answer);

#endif
