/* Claims that a curve is simple or weakly simple, or is not. */
#ifndef BELAY_CHECK_SIMPLICITY_H
#define BELAY_CHECK_SIMPLICITY_H

#include "check/geometry/geometry.h"

/* Each reads the proof, if the claim has one. The curve repeats no vertex in a row. */
void check_simple(const Chain *curve, bool is_claimed);
void check_weakly_simple(const Chain *curve, bool is_claimed);

#endif
