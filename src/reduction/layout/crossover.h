/* Makes any formula planar and rectilinear. */
#ifndef BELAY_REDUCTION_LAYOUT_CROSSOVER_H
#define BELAY_REDUCTION_LAYOUT_CROSSOVER_H

#include "reduction/layout/axis.h"

/* Lays out any clauses that have distinct variables, with crossovers, all but the levels. `sources`
 * gives each one's clause in the formula. False if that takes more than MAX_LAID_CLAUSES. */
bool layout_reroute(Layout *layout, const Cnf *clauses, const Indices *sources);

#endif
