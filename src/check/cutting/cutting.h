/* Claims about a written cutting: the greatest Fréchet distance of a piece and its partner. */
#ifndef BELAY_CHECK_CUTTING_H
#define BELAY_CHECK_CUTTING_H

#include "check/geometry/geometry.h"

typedef struct {
    const Pair *pair;
    size_t pieces;
    Position *cuts[2]; /* with both ends, so one more than the pieces */
    size_t *partners;  /* by piece of P */
} Cutting;

Cutting read_cutting(const Pair *pair);
void check_cutting(const Cutting *cutting, Relation relation);

#endif
