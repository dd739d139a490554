/* Between assignments and covers. The variable n is true if Q has a station at its mark xn and P
 * has none at its own, and false the other way round. */
#ifndef BELAY_REDUCTION_PHASES_H
#define BELAY_REDUCTION_PHASES_H

#include "lang/program.h"
#include "sat/cnf.h"

/* The name under which an instance gives its eps, unless that is 1. It is not `eps` itself, which
 * older instances at 1 may use for anything. */
#define INSTANCE_EPS "instance_eps"

typedef struct {
    int variable;
    Position on[2]; /* its mark on each chain, as that was given */
} Phase;

/* The curves P and Q of a program, at its INSTANCE_EPS, and the marks of their variables. */
typedef struct {
    Chain chains[2];
    VEC(Phase) marks;  /* of the variables that both chains mark, in order */
    Instance instance; /* with the plain terms */
} Phases;

/* The positive number that the program defines as INSTANCE_EPS, or else NULL. */
Real phases_stated_eps(const Program *program);

/* The program must define the curves P and Q. If it states no eps, that is 1. */
void phases_init(Phases *phases, Program *program);
void phases_clear(Phases *phases);

/* Searches for a cover in which these literals hold. Those of unmarked variables are ignored. The
 * solution's cover is on the plain instance, and its proofs are of no use. */
void phases_solve(Solution *solution, const Phases *phases, const Literals *literals, Goal goal,
                  const SolveOptions *options);

/* Whether a search, with or without literals, found a cover within the budget. One that was stopped
 * or that met a fault of the pool gives no verdict, whatever its bounds are. */
Verdict phases_verdict(const Phases *phases, const Solution *solution, size_t budget);

/* Gives a literal for each of the variables from 1 to `count`, in which the unmarked ones are
 * false. The cover is on the instance's chains. Returns the first variable whose phase is unclear,
 * or 0. */
int phases_decode(Literals *literals, const Phases *phases, const Cover *cover, int count);

#endif
