/* Decides how many pitches a cover needs, over all real positions of the stations.
 * docs/method.md describes the search. */
#ifndef BELAY_STATION_SEARCH_SOLVE_H
#define BELAY_STATION_SEARCH_SOLVE_H

#include "measure/reach.h"
#include "number/bounds.h"
#include "station/cover.h"
#include "station/refutation.h"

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

/* The search stops once it has a cover of at most `enough` pitches, once it has proved that more
 * than `too_many` are needed, or once the bounds meet. */
typedef struct {
    size_t enough, too_many;
} Goal;

#define GOAL_LEAST ((Goal){0, NONE})

/* What was proved. Its numbers live in the scope that was open at the call. */
typedef struct {
    bool coverable;  /* some cover exists */
    bool impossible; /* none does, for any k: no disk holds a pitch that runs on from the witness */
    bool grazing;    /* the witness is at distance eps exactly */
    int witness_side;
    Position witness; /* has no fraction if the proof is a row that the terms leave empty */

    size_t lower;
    Refutation refutation;
    size_t upper; /* or NONE */
    Cover cover;

    const char *stopped; /* why the goal was not reached, or NULL */
    bool used_z3;
    size_t separable[2]; /* from solve_approximately: lower bounds on OPT_x and OPT_y */
} Solution;

/* What is known before any search. */
Solution solution_trivial(const Instance *instance);

/* Nothing in the solution holds if the pool has a fault afterwards. */
void solve(Solution *solution, const Instance *instance, Goal goal, const SolveOptions *options);
/* The paper's 2-approximation, for the plain terms. Its lower bound has no refutation. */
void solve_approximately(Solution *solution, const Instance *instance, const SolveOptions *options);
Bounds solution_bounds(const Solution *solution, RealPool *pool);
bool solution_meets(const Solution *solution, Goal goal);
/* Takes the better of each bound into `solution`, with the reason for stopping, and clears `newer`.
 */
void solution_merge(Solution *solution, Solution *newer);
void solution_clear(Solution *solution);

/* Says what the bounds are, in a sentence without a full stop. */
void solution_describe(Text *out, const Solution *solution, const Instance *instance);
/* Says why no cover exists, with positions on the chains as they were given. */
void solution_explain_impossible(Text *out, const Solution *solution, const Instance *instance,
                                 const Chain given[2], const char *const names[2]);

#endif
