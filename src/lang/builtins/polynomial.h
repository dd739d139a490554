/* root(polynomial in x, n): the one call whose argument is read as a polynomial, not a value. */
#ifndef BELAY_LANG_BUILTINS_POLYNOMIAL_H
#define BELAY_LANG_BUILTINS_POLYNOMIAL_H

#include "lang/eval/state.h"

bool eval_root(Value *result, Program *program, Scope *scope, const Syntax *call);

#endif
