/* The loops that a claim is in, and their values. */
#ifndef BELAY_LANG_EVAL_LOOPS_H
#define BELAY_LANG_EVAL_LOOPS_H

#include "lang/eval/state.h"

/* One turn of a `for` statement, which lives on the stack while its body runs. */
struct Turn {
    const Syntax *loop;
    Value item;
    size_t index;
    const Turn *outer; /* or NULL */
};

/* "i = 1, j = 2", from the outermost loop in. It searches for nothing. */
void loops_describe(Text *out, const Turn *innermost);

#endif
