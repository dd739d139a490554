/* Whether a library of gadgets has made an instance of the kind that the proof of hardness is
 * about. */
#ifndef BELAY_REDUCTION_CHECKS_H
#define BELAY_REDUCTION_CHECKS_H

#include "reduction/reduction.h"

/* Whether the chain of one side is weakly simple. Unless it is, `reason` gets where it crosses
 * itself, or why that is unknown. */
Verdict reduction_check_simplicity(Text *reason, const Reduction *reduction, int side,
                                   const Deadline *deadline);

#endif
