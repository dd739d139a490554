/* A claim of the language, as the public interface has it. */
#ifndef BELAY_API_CLAIM_H
#define BELAY_API_CLAIM_H

#include "belay.h"
#include "lang/program.h"

/* It borrows the strings, and has no certificates or drawing. */
BelayClaim claim_published(const Claim *claim);
/* Appends it under this word for its verdict, with what it lacks and its reason. */
void claim_describe(Text *out, const BelayClaim *claim, const char *word, bool in_colour);

BelayVerdict verdict_published(Verdict verdict);

#endif
