/* The least number of segments in a compatible cover. */
#ifndef BELAY_LANG_MEASURES_SEGMENTS_H
#define BELAY_LANG_MEASURES_SEGMENTS_H

#include "lang/builtins/builtin.h"

/* Takes over the segments. */
bool segments_measure(Value *result, const Call *call, Segments segments);

#endif
