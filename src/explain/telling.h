/* An argument in words. */
#ifndef BELAY_EXPLAIN_TELLING_H
#define BELAY_EXPLAIN_TELLING_H

#include "explain/prose.h"

/* One sentence: what is shown. */
void tell_result(Text *out, ProseFormat format, const Argument *argument);
/* The curves and the terms. */
void tell_setting(Text *out, ProseFormat format, const Argument *argument);
/* The rows, the count, any cases, and any cover. */
void tell_proof(Text *out, ProseFormat format, const Argument *argument);

#endif
