/* whole[index] and whole.name */
#ifndef BELAY_LANG_EVAL_ACCESS_H
#define BELAY_LANG_EVAL_ACCESS_H

#include "lang/eval/state.h"

bool access_index(Value *result, Program *program, Operand *whole, Operand *index);
bool access_field(Value *result, Program *program, Operand *whole, const Syntax *name);

#endif
