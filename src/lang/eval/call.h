/* Calls of gadgets and of built-in functions. */
#ifndef BELAY_LANG_EVAL_CALL_H
#define BELAY_LANG_EVAL_CALL_H

#include "lang/eval/state.h"

bool eval_call(Value *result, Program *program, Scope *scope, const Syntax *node);

#endif
