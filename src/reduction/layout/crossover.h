/* Makes any formula planar and rectilinear. */
#ifndef BELAY_REDUCTION_LAYOUT_CROSSOVER_H
#define BELAY_REDUCTION_LAYOUT_CROSSOVER_H

#include "reduction/layout/axis.h"

/* Far more than an instance can hold. Going on this long lets a refusal say how far off it is. */
enum { MAX_LAID_CLAUSES = 100000 };

/* Lays out any clauses that have distinct variables, with crossovers, all but the levels. `sources`
 * gives each one's clause in the formula. False if that takes more than MAX_LAID_CLAUSES. */
bool layout_reroute(Layout *layout, const Cnf *clauses, const Indices *sources);

#endif
