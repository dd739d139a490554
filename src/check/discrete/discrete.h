/* Claims about the discrete Fréchet distance, whose leash joins vertices only. */
#ifndef BELAY_CHECK_DISCRETE_H
#define BELAY_CHECK_DISCRETE_H

#include "check/geometry/geometry.h"

void check_discrete(const Pair *pair, Relation relation);

#endif
