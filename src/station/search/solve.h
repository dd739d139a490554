/* Decides how many pitches a cover needs, over all real positions of the stations.
 * docs/method.md describes the search. */
#ifndef BELAY_STATION_SEARCH_SOLVE_H
#define BELAY_STATION_SEARCH_SOLVE_H

#include "base/deadline.h"
#include "sat/drat.h"
#include "station/solution.h"

typedef struct {
    size_t lower, upper; /* upper is NONE until there is a cover */
    size_t breakpoints;
    const char *stage;
} Progress;

/* Beyond these the search gives up, and says "unknown". They bound its memory, or its time where
 * nothing else would. */
#define MAX_BREAKPOINTS_MILLIONS 3
#define MAX_ENTRIES_MILLIONS 30
#define MAX_GREEDY_MILLIONS 1
enum { MAX_STATES = 256000, MAX_STUCK_ROUNDS = 100 };
/* Z3's time grows very steeply with its unknowns, so more would only use it up. */
enum { MAX_Z3_UNKNOWNS = 24 };

typedef struct {
    size_t breakpoints;
    size_t entries;      /* the sites of all rows together */
    size_t states;       /* of a sweep */
    size_t stuck_rounds; /* in which a cover seemed to fit, but was not found exactly */
    size_t z3_unknowns;
    size_t greedy_pitches;
} SearchLimits;

extern const SearchLimits usual_search_limits;

typedef struct {
    Deadline deadline;
    size_t threads;      /* at most; 0 stands for 1 */
    OutsideSat *outside; /* or NULL; the search ends once it has the formula for its goal */
    void (*progress)(void *context, const Progress *progress); /* may be NULL */
    void *context;
    /* NULL for the usual ones. Tests give lower ones, but messages always name the usual. */
    const SearchLimits *limits;
} SolveOptions;

/* Nothing in the solution holds if the pool has a fault afterwards. With one beforehand, nothing is
 * searched. */
void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options);
/* The paper's 2-approximation, for the plain terms. Its lower bound has no refutation. */
void solve_approximately(Solution *solution, const Instance *instance, const SolveOptions *options);
/* The same bounds, with a refutation for the lower one. */
void solve_approximately_with_proof(Solution *solution, const Instance *instance,
                                    const SolveOptions *options);

#endif
