/* The operators that build a path: --, ++ and @. */
#ifndef BELAY_LANG_EVAL_JOIN_H
#define BELAY_LANG_EVAL_JOIN_H

#include "lang/eval/state.h"

typedef enum {
    JOIN_ABSOLUTE, /* left -- right */
    JOIN_RELATIVE, /* left ++ right */
} JoinKind;

/* The result replaces `left`. */
bool shape_join(Operand *left, Program *program, const Operand *right, JoinKind kind);
/* Names the end of the shape. */
bool shape_mark(Operand *shape, Program *program, const char *name);

#endif
