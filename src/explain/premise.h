/* A geometric fact that decides a claim. */
#ifndef BELAY_EXPLAIN_PREMISE_H
#define BELAY_EXPLAIN_PREMISE_H

#include "certificate/question.h"
#include "station/solution.h"

typedef struct {
    Question question; /* if it is about a count or a distance */
    Verdict verdict;   /* yes or no */
    /* Borrowed, if it is a count of pitches whose terms do not contradict each other; or else NULL.
     */
    const Instance *instance;
    const Solution *solution;
} Premise;

typedef struct {
    VEC(Premise) list;
    bool are_values; /* the claim follows from them by arithmetic, and does not just combine them */
    bool has_uses;   /* other facts went into the numbers or curves that the claim is about */
} Premises;

#endif
