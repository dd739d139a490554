/* Claims about the Hausdorff distance, or the directed one from P to Q. */
#ifndef BELAY_CHECK_HAUSDORFF_H
#define BELAY_CHECK_HAUSDORFF_H

#include "check/geometry/geometry.h"

void check_hausdorff(const Pair *pair, Relation relation);
void check_directed(const Pair *pair, Relation relation);

#endif
