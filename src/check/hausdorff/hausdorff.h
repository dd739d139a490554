/* Claims about the Hausdorff distance, or the directed one from P to Q. */
#ifndef BELAY_CHECK_HAUSDORFF_H
#define BELAY_CHECK_HAUSDORFF_H

#include "check/geometry/geometry.h"

void check_hausdorff(const Pair *pair, Relation relation);
void check_directed(const Pair *pair, Relation relation);
/* Reads pieces that make up one chain, each within eps of an edge of the other. Unless `edges` is
 * NULL, it is a list for each side, and gets the two edges of each piece. */
void check_near_pieces(const Pair *pair, int side, List *edges);

#endif
