/* Comparisons, and the reasons that they give. */
#ifndef BELAY_LANG_EVAL_COMPARE_H
#define BELAY_LANG_EVAL_COMPARE_H

#include "lang/eval/state.h"

bool compare(Value *result, Program *program, Relation relation, Operand *left, Operand *right);
Relation relation_of(SyntaxKind kind);
/* Appends why a truth value is what it is, on lines of its own. */
void explain(Text *out, Value truth);

#endif
