/* The search keeps the first proof of a lower bound that it finds. This looks for the one that is
 * easiest to read: few rows, small whole weights, and few and simple points. */
#ifndef BELAY_EXPLAIN_SHORTEN_H
#define BELAY_EXPLAIN_SHORTEN_H

#include "base/deadline.h"
#include "station/instance.h"
#include "station/refutation.h"

/* `found` shows at least this many stations besides the given ones, which must be more than none.
 * On true, `shorter` shows just as many, and must be cleared. Its work is bounded without the
 * clock, so the result is always the same unless the deadline passes. */
bool shorten(Refutation *shorter, const Instance *instance, const Refutation *found,
             size_t stations, const Deadline *deadline);

#endif
