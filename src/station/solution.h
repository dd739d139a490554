/* What is proved of the least number of pitches: a cover above it, and a refutation below. */
#ifndef BELAY_STATION_SOLUTION_H
#define BELAY_STATION_SOLUTION_H

#include "number/bounds.h"
#include "station/cover.h"
#include "station/refutation.h"

/* The search stops once it has a cover of at most `enough` pitches, once it has proved that more
 * than `too_many` are needed, or once the bounds meet. */
typedef struct {
    size_t enough, too_many;
} Goal;

#define GOAL_LEAST ((Goal){0, NONE})

/* To decide whether this many pitches suffice. */
static inline Goal goal_of_budget(size_t budget) {
    return (Goal){budget, budget};
}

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

Bounds solution_bounds(const Solution *solution, RealPool *pool);
/* Whether a cover with at most `budget` pitches exists. */
Verdict solution_within(const Solution *solution, const Instance *instance, size_t budget);
bool solution_meets(const Solution *solution, Goal goal);
/* Takes the better of each bound into `solution`, with the reason for stopping, and clears `newer`.
 */
void solution_merge(Solution *solution, Solution *newer);
/* Moves its numbers to the enclosing scope. */
void solution_keep(const Solution *solution);
void solution_clear(Solution *solution);

/* Says what the bounds are, in a sentence without a full stop. */
void solution_describe(Text *out, const Solution *solution, const Instance *instance);
/* Says why no cover exists, with positions on the chains as they were given. */
void solution_explain_impossible(Text *out, const Solution *solution, const Instance *instance,
                                 const Chain given[2], const char *const names[2]);

#endif
