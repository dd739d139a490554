/* Claims about the weak Fréchet distance. */
#ifndef BELAY_CHECK_WEAK_H
#define BELAY_CHECK_WEAK_H

#include "check/geometry/geometry.h"

void check_weak(const Pair *pair, Relation relation);

#endif
