/* The least number of pitches, for stations(), coverable() and cost(). */
#ifndef BELAY_LANG_MEASURES_PITCHES_H
#define BELAY_LANG_MEASURES_PITCHES_H

#include "lang/builtins/builtin.h"

/* The curves and terms come from those of `blank`, a cover that has no stations yet. */
bool pitches_measure(Value *result, const Call *call, const Curve *const curves[2], Real eps,
                     const Terms terms[2], const WrittenCover *blank);
/* The best cover that such a measure knows. NULL if it has none with at most so many pitches. */
const WrittenCover *pitches_cover(Program *program, const Measure *measure, size_t most);
/* The first fact behind a formula's verdict that has its own verdict because some cover exists, or
 * NULL. The formula may be NULL too. */
const Fact *pitches_witnessed(Program *program, Ground *formula);
/* A cover for such a fact. It is searched for anew, so it does not depend on what else the measure
 * has been asked. NULL if the search stopped. */
const WrittenCover *pitches_find_witness(Program *program, const Fact *fact);
/* Gives the premise the instance and what is proved of it, if the measure is a count of pitches. */
void pitches_lend(Premise *premise, const Measure *measure);

/* For a count that is known to have a value: looks for a cover, unless it has one. */
void pitches_seek_cover(Measure *measure);

#endif
