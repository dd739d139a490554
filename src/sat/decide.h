/* SAT with an answer that has been checked. */
#ifndef BELAY_SAT_DECIDE_H
#define BELAY_SAT_DECIDE_H

#include "sat/proof.h"

/* Solves, and checks the answer: the model, if the run asks for it, or the refutation. Clear the
 * proof in any case. */
SatAnswer cnf_decide(Proof *proof, const Cnf *cnf, SatRun run, size_t threads);

#endif
