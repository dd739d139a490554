/* Claims about the Fréchet distance. */
#ifndef BELAY_CHECK_FRECHET_H
#define BELAY_CHECK_FRECHET_H

#include "check/geometry/geometry.h"

void check_frechet(const Pair *pair, Relation relation);

#endif
