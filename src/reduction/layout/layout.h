/* From any formula to a planar layout of it. The other files here are its steps, and of those only
 * tidy.c reads the user's formula. */
#ifndef BELAY_REDUCTION_LAYOUT_LAYOUT_H
#define BELAY_REDUCTION_LAYOUT_LAYOUT_H

#include "reduction/formula/formula.h"
#include "reduction/layout/axis.h"

/* An assignment satisfies the formula exactly if it extends to one that satisfies the layout.
 * Variables that no clause needs get no place. This fails only on a layout that the user gave, or
 * on size. Clear the layout in any case. */
bool layout_make(Layout *layout, const Formula *formula, Text *error);

#endif
