/* The fewest moves of a staircase. */
#ifndef BELAY_LANG_MEASURES_MOVES_H
#define BELAY_LANG_MEASURES_MOVES_H

#include "lang/builtins/builtin.h"

/* Of the call's first two arguments. */
bool moves_measure(Value *result, const Call *call, Real eps);

#endif
