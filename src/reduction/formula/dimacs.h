/* Reads a user's formula, and its layout. */
#ifndef BELAY_REDUCTION_FORMULA_DIMACS_H
#define BELAY_REDUCTION_FORMULA_DIMACS_H

#include "reduction/formula/formula.h"

/* The first two fill a formula that has only its name. Clear it in any case. */

/* From DIMACS, with the lines of a layout in comments that start "c belay". With `recount`, the
 * header's counts need not be right. */
bool formula_parse(Formula *formula, const char *text, bool recount, Text *error);
/* From clauses that each end in 0, over at least this many variables. */
bool formula_take_literals(Formula *formula, const int *literals, size_t count, size_t variables,
                           Text *error);
/* Adds the lines of a layout, without that start. */
bool formula_parse_layout(Formula *formula, const char *name, const char *text, Text *error);

#endif
