/* The k-Fréchet distance by covering: the least eps at which k components of the free space
 * together project onto the whole of both chains. Such components are a *covering*. */
#ifndef BELAY_MEASURE_COVERING_H
#define BELAY_MEASURE_COVERING_H

#include "hitting/budget.h"
#include "measure/components.h"
#include "measure/hausdorff.h"

typedef struct {
    const Sketch *sketches; /* both */
    size_t k;
    const Deadline *deadline;
    size_t threads;
} CoveringTask;

/* A point of a chain. Its row has the components whose projections hold it. */
typedef struct {
    int side;
    Position position;
} ChainPoint;

/* The problem's cells are the *sites*, the components that are worth choosing. Its hitting sets are
 * coverings. */
typedef struct {
    const Sketch *sketches;
    Radius eps;
    FreeSpace space;
    Problem problem;
    VEC(ChainPoint) points; /* by row */
    Indices sites;          /* by cell of the problem: its component */
    BudgetAnswer answer;
    Indices chosen; /* after a yes: the components of a covering, rising */
} Covering;

/* Whether the distance is at most eps, or less if `strict`. Clear the covering in any case. */
Verdict covering_decide(Covering *covering, const CoveringTask *task, Radius eps, bool strict);
void covering_clear(Covering *covering);

/* covering_pieces.c: both of these are for a yes that was not strict. */

/* Cuts a chain into pieces, each of which makes a cell of a chosen component with its edge. */
void covering_pieces(Pieces *pieces, const Covering *covering, int side);
/* A squared radius from `floor` to the covering's own, down to which the chosen components keep
 * their cells and still cover. It is one of finitely many, which include the squared distance. */
Real covering_critical(const Covering *covering, Real floor);

#endif
