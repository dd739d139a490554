/* A matching: a walk along both chains, from their starts to their ends, on a leash of eps. */
#ifndef BELAY_CHECK_MATCHING_H
#define BELAY_CHECK_MATCHING_H

#include "check/geometry/geometry.h"

/* Returns the number of steps. `check_gait` may put a rule of its own on each, or be NULL. */
size_t check_matching(const Pair *pair,
                      void (*check_gait)(const Position from[2], const Position to[2]));

#endif
