/* From any formula to a layout of it. The other files here are its steps, and of those only
 * tidy.c reads the user's formula. */
#ifndef BELAY_REDUCTION_LAYOUT_LAYOUT_H
#define BELAY_REDUCTION_LAYOUT_LAYOUT_H

#include "reduction/formula/formula.h"
#include "reduction/layout/axis.h"

/* A layout's size is the sum of its variables, its literals and twice its clauses. The memory that
 * it takes to run its instance is about proportional to that. */
enum {
    /* With proofs/gadgets.belay, the leanest formulas fill a program's memory at this size. */
    MAX_LAYOUT_SIZE = 53000,
    /* Crossovers use it up sooner, between 46,200 and 46,500. */
    MAX_REROUTED_SIZE = 46300,
};

#define CROSSINGS_HINT "--crossings lets wires cross, and needs no crossovers"

/* An assignment satisfies the formula exactly if it extends to one that satisfies the layout.
 * Variables that no clause needs get no place. This fails only on a layout that the user gave, or
 * on size. Clear the layout in any case. */
bool layout_make(Layout *layout, const Formula *formula, Text *error);
/* The same, but if the formula is not planar as it stands, wires cross and no crossover is added.
 */
bool layout_make_crossing(Layout *layout, const Formula *formula, Text *error);

size_t layout_size(const Layout *layout);
/* "12 clauses, with 1 crossover, and a size of 60" */
void layout_format_size(Text *out, const Layout *layout);

#endif
