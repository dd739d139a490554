/* Segment covers in the language. */
#ifndef BELAY_LANG_BUILTINS_SEGMENTS_H
#define BELAY_LANG_BUILTINS_SEGMENTS_H

#include "lang/eval/state.h"

/* Takes the edges of a list of curves. Clear the segments in any case. */
bool read_segments(Segments *segments, Program *program, Operand list);

#endif
