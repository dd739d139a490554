/* Statements. */
#ifndef BELAY_LANG_EVAL_STATEMENT_H
#define BELAY_LANG_EVAL_STATEMENT_H

#include "lang/eval/state.h"

bool execute(Program *program, Scope *scope, const Syntax *node);
/* Runs the statements of a block in the scope itself. */
bool execute_items(Program *program, Scope *scope, const Syntax *block);

#endif
