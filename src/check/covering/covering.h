/* Claims about the cover distance: the least eps at which k components of the free space project
 * onto the whole of both chains. */
#ifndef BELAY_CHECK_COVERING_H
#define BELAY_CHECK_COVERING_H

#include "check/geometry/geometry.h"

void check_covering(const Pair *pair, uint64_t k, Relation relation);

#endif
