/* Built-in functions of numbers and lists. */
#ifndef BELAY_LANG_BUILTINS_NUMBERS_H
#define BELAY_LANG_BUILTINS_NUMBERS_H

#include "lang/eval/state.h"

/* (cos, sin) of a number of degrees. */
bool unit_at_angle(Point *result, Program *program, const Operand *degrees);

#endif
