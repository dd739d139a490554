/* Claims about the fewest moves of a staircase: a matching in which the chains take turns. */
#ifndef BELAY_CHECK_MOVES_H
#define BELAY_CHECK_MOVES_H

#include "check/geometry/geometry.h"

void check_staircase(const Pair *pair, size_t moves);
/* That every staircase has at least this many moves; for NONE, that there is no staircase. */
void check_least_moves(const Pair *pair, size_t moves);

#endif
