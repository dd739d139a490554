/* Puts the lines of a table in order along the chains, and says rows that are alike only once. */
#ifndef BELAY_EXPLAIN_REPEATS_H
#define BELAY_EXPLAIN_REPEATS_H

#include "explain/argument.h"

/* Each line must be of one row. In a case analysis they stay so, since it cites them singly. */
void repeats_gather(Argument *argument);

#endif
