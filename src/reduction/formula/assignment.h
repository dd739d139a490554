/* An assignment is a list of the literals that are true, as a SAT solver prints it. */
#ifndef BELAY_REDUCTION_FORMULA_ASSIGNMENT_H
#define BELAY_REDUCTION_FORMULA_ASSIGNMENT_H

#include "sat/cnf.h"

/* Appends the literals of a text such as "1 -2 3", over the variables from 1 to `variables`. Commas
 * and a solver's v and 0 are passed over. A variable may be left out, but not given both values.
 * A message starts with `name`. */
bool assignment_read(Literals *assignment, const char *name, const char *text, int variables,
                     Text *error);
/* "1 -2 3" */
void assignment_format(Text *out, const Literals *assignment);
/* The first clause that is false, or NONE. The literals are those of the variables 1, 2, ... in
 * order, and any further variables of the formula are false. */
size_t assignment_first_false(const Literals *assignment, const Cnf *cnf);

#endif
