/* A matching: a walk along both chains, from their starts to their ends, on a leash of eps. */
#ifndef BELAY_CHECK_MATCHING_H
#define BELAY_CHECK_MATCHING_H

#include "check/geometry/geometry.h"

void check_matching(const Pair *pair);

#endif
