/* The least number of pitches, for stations(), coverable() and cost(). */
#ifndef BELAY_LANG_MEASURES_PITCHES_H
#define BELAY_LANG_MEASURES_PITCHES_H

#include "lang/builtins/builtin.h"

/* `terms` may be NULL. */
bool pitches_measure(Value *result, const Call *call, const Curve *const curves[2], Real eps,
                     const Terms terms[2]);
/* Gives the premise the instance and what is proved of it, if the measure is a count of pitches. */
void pitches_lend(Premise *premise, const Measure *measure);

#endif
