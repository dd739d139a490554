/* Values as text, as from value_format, but with each measure in them worked out. */
#ifndef BELAY_LANG_EVAL_SHOW_H
#define BELAY_LANG_EVAL_SHOW_H

#include "lang/eval/state.h"

/* A string can be compared, so nothing in it may be unknown. */
bool show_in_string(Text *out, Program *program, Operand operand, size_t limit);
/* A truth value may be unknown, and under an oracle so may a measure. */
bool show_in_print(Text *out, Program *program, Operand operand, size_t limit);
/* For a label or a reason, on which nothing depends. */
bool show_aside(Text *out, Program *program, Operand operand, size_t limit);

#endif
