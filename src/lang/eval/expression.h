/* Expressions. */
#ifndef BELAY_LANG_EVAL_EXPRESSION_H
#define BELAY_LANG_EVAL_EXPRESSION_H

#include "lang/eval/state.h"

bool eval(Value *result, Program *program, Scope *scope, const Syntax *node);
bool eval_operand(Operand *result, Program *program, Scope *scope, const Syntax *node);
/* The same, converted to this kind. */
bool eval_as(Operand *result, Program *program, Scope *scope, const Syntax *node, ValueKind kind);
/* The same again. `uses` gets what it used, which the evaluation around it does not. */
bool eval_apart(Operand *result, Ground **uses, Program *program, Scope *scope, const Syntax *node,
                ValueKind kind);
/* The value of a name, which the evaluation then uses. */
bool eval_binding(Value *result, Program *program, const Binding *binding, Place place);
/* A condition that must be decided. */
bool eval_condition(bool *result, Program *program, Scope *scope, const Syntax *node);

#endif
