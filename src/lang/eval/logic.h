/* Truth values, joined by and, or and not. They are three-valued: an unknown part leaves
 * the whole unknown unless another part settles it. */
#ifndef BELAY_LANG_EVAL_LOGIC_H
#define BELAY_LANG_EVAL_LOGIC_H

#include "lang/eval/state.h"

/* The verdict of one part that decides the whole: no for GROUND_AND, and yes for GROUND_OR. */
Verdict settling_verdict(GroundKind junction);
bool eval_logic(Value *result, Program *program, Scope *scope, const Syntax *node);

#endif
