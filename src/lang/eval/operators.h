/* Arithmetic on numbers and points. */
#ifndef BELAY_LANG_EVAL_OPERATORS_H
#define BELAY_LANG_EVAL_OPERATORS_H

#include "lang/eval/state.h"

/* One operation of a fold, other than @. The result replaces `left`. */
bool apply_operation(Operand *left, Program *program, const Syntax *operation, Operand *right);
/* +x or -x. */
bool apply_sign(Value *result, Program *program, const Syntax *node, Operand *operand);

#endif
