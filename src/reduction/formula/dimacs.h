/* Reads a user's formula, and its layout. */
#ifndef BELAY_REDUCTION_FORMULA_DIMACS_H
#define BELAY_REDUCTION_FORMULA_DIMACS_H

#include "reduction/formula/formula.h"

/* Reads DIMACS, with the lines of a layout in comments that start "c belay". With `recount`, the
 * header's counts need not be right. Clear the formula in any case. */
bool formula_read(Formula *formula, const char *path, bool recount, Text *error);
/* Adds a file of such lines, without that start. */
bool formula_read_layout(Formula *formula, const char *path, Text *error);

#endif
