/* The operators that build a path: --, ++ and @. */
#ifndef BELAY_LANG_EVAL_JOIN_H
#define BELAY_LANG_EVAL_JOIN_H

#include "lang/eval/state.h"

/* left -- right, or left ++ right, into `left`. */
bool shape_join(Operand *left, Program *program, Operand *right, bool relative);
bool shape_mark(Operand *shape, Program *program, const char *name);

#endif
