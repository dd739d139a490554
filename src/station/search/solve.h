/* Decides how many pitches a cover needs, over all real positions of the stations.
 * docs/method.md describes the search. */
#ifndef BELAY_STATION_SEARCH_SOLVE_H
#define BELAY_STATION_SEARCH_SOLVE_H

#include "base/deadline.h"
#include "station/solution.h"

typedef struct {
    size_t lower, upper; /* upper is NONE until there is a cover */
    size_t breakpoints;
    const char *stage;
} Progress;

/* Stands in for CaDiCaL at the budget of the goal. The search ends once it has written the formula.
 */
typedef struct {
    Text formula;      /* gets DIMACS */
    const char *proof; /* DRAT text that refutes it, or NULL */
} OutsideSat;

typedef struct {
    Deadline deadline;
    size_t threads;                                            /* at most; 0 stands for 1 */
    OutsideSat *outside;                                       /* or NULL */
    void (*progress)(void *context, const Progress *progress); /* may be NULL */
    void *context;
} SolveOptions;

/* Nothing in the solution holds if the pool has a fault afterwards. With one beforehand, nothing is
 * searched. */
void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options);
/* The paper's 2-approximation, for the plain terms. Its lower bound has no refutation. */
void solve_approximately(Solution *solution, const Instance *instance, const SolveOptions *options);
#endif
