/* Makes a formula that shows a fault as small as it can be, for a person to read. */
#ifndef BELAY_REDUCTION_TRIALS_SHRINK_H
#define BELAY_REDUCTION_TRIALS_SHRINK_H

#include "reduction/trials/trial.h"

/* Replaces a formula that gave this trial, which is a fault, with one from which no clause or
 * literal can go, and no negation, without the fault going too. */
void trial_shrink(Trial *trial, const TrialSetup *setup, Formula *formula);

#endif
