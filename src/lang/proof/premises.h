/* The facts that decide a claim, for whoever explains it. */
#ifndef BELAY_LANG_PROOF_PREMISES_H
#define BELAY_LANG_PROOF_PREMISES_H

#include "lang/proof/conclusion.h"

/* The caller clears the list. */
void premises_list(Premises *premises, Program *program, const Judgement *judgement);

#endif
