/* Sides and levels where wires may cross. Then two clauses need only not overlap on one level. */
#ifndef BELAY_REDUCTION_LAYOUT_PACKING_H
#define BELAY_REDUCTION_LAYOUT_PACKING_H

#include "reduction/layout/axis.h"

/* Fills in the sides and levels that are open. False if two clauses were given the same side and
 * level, and overlap: `clash` then has those two. */
bool layout_pack(Layout *layout, size_t clash[2]);

#endif
