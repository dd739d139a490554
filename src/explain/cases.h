/* The case analysis of a lower bound whose weights alone fall short. */
#ifndef BELAY_EXPLAIN_CASES_H
#define BELAY_EXPLAIN_CASES_H

#include "explain/prose.h"

/* Goes on from the paragraph of the count, and leaves one open that has got to the number of
 * stations. */
void cases_tell(Prose *prose, const Argument *argument);

#endif
