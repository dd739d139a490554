/* The way from a user's line to an error that arose further in. */
#ifndef BELAY_LANG_EVAL_TRACE_H
#define BELAY_LANG_EVAL_TRACE_H

#include "lang/eval/state.h"

/* Adds the call of a gadget to the error that ended it. If the error is in another file, the
 * innermost call in the file that is being run takes its place at the head of the message. */
void trace_call(Program *program, Place call, const char *name);
/* Adds the import of a file to the error that ended its run. */
void trace_import(Program *program, Place import);

#endif
