/* The distances between two curves. */
#ifndef BELAY_LANG_MEASURES_DISTANCE_H
#define BELAY_LANG_MEASURES_DISTANCE_H

#include "distance/distance.h"
#include "lang/builtins/builtin.h"

/* Of the call's first two arguments. `k` may be NONE. */
bool distance_measure(Value *result, const Call *call, DistanceKind kind, size_t k);

#endif
