/* FLINT's root finder has no limit on its effort, and never ends for roots that are very close. */
#ifndef BELAY_NUMBER_ISOLATE_H
#define BELAY_NUMBER_ISOLATE_H

#include "number/real.h"

/* Whether the roots can be told apart within a few seconds. If not, the pool gets a fault. */
bool isolate_roots(RealPool *pool, const fmpz_poly_t squarefree);

#endif
