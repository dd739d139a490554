/* What a user may have meant by a name, a part or a value that is wrong. Each function gives the
 * end of a message, from "; " on, or else "". */
#ifndef BELAY_LANG_EVAL_HINTS_H
#define BELAY_LANG_EVAL_HINTS_H

#include "lang/eval/state.h"

/* For a name that the scope does not have. */
const char *hint_for_name(Program *program, const Scope *scope, const char *name);
/* The same, if it was to be assigned. Only a spelling is suggested. */
const char *hint_for_assignment(Program *program, const Scope *scope, const char *name);
/* For a mark or a part that the value does not have. */
const char *hint_for_part(Program *program, Value whole, const char *name);
/* For a value that is not of the kind that is wanted. */
const char *hint_for_kind(Value given, ValueKind wanted);
/* For an angle whose cosine is out of reach. */
const char *hint_for_angle(Program *program, double degrees);

#endif
