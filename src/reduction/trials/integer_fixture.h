/* Fixtures that are instances of the reduction on whole coordinates. Doubles hold them exactly, and
 * their answers come from their formulas, so they may be far too large for a search. */
#ifndef BELAY_REDUCTION_TRIALS_INTEGER_FIXTURE_H
#define BELAY_REDUCTION_TRIALS_INTEGER_FIXTURE_H

#include "reduction/trials/fixture.h"
#include "reduction/trials/planted.h"

/* Like fixture_make. Even indices get the answer yes, and odd ones no. It fails if the gadgets have
 * no certificate, or give a number that is not whole. The size must be possible. */
bool integer_fixture_make(Fixture *fixture, uint64_t seed, size_t index, PlantedSize size,
                          const char *gadgets, const ProgramOptions *options, Text *error);

#endif
