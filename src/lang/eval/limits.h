/* The limits on the steps, the nesting and the memory of a run. */
#ifndef BELAY_LANG_EVAL_LIMITS_H
#define BELAY_LANG_EVAL_LIMITS_H

#include "lang/eval/state.h"

/* The limits on a run; docs/limits.md lists them. */
enum {
    MAX_STEPS = 50000000,
    MAX_NESTING = 2000,
    MAX_WORD_LENGTH = 1000,
    MAX_NUMBER_WEIGHT = REAL_MAX_DIGITS,
};

/* Counts work against the limits, and reports a fault of the numbers. */
bool spend(Program *program, Place place, size_t steps);
/* These two bracket anything that recurses. `leave` passes on its second argument. */
bool enter(Program *program, Place place);
bool leave(Program *program, bool succeeded);

#endif
