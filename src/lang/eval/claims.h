/* The statements that report verdicts: claim and find. */
#ifndef BELAY_LANG_EVAL_CLAIMS_H
#define BELAY_LANG_EVAL_CLAIMS_H

#include "lang/eval/state.h"

/* Offers a scene for the current claim. The first that shows a fault is kept. */
void claim_show(Program *program, Scene scene);
/* Reports a statement that failed for want of a value, whose message starts at `before`, as
 * unknown. That ends the unwinding. */
bool report_undecided(Program *program, Place place, Ground *uses, size_t before);
bool execute_claim(Program *program, Scope *scope, const Syntax *node);
bool execute_find(Program *program, Scope *scope, const Syntax *node);

#endif
