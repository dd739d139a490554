/* Certified test cases for other people's floating-point code. */
#ifndef BELAY_REDUCTION_TRIALS_FIXTURE_H
#define BELAY_REDUCTION_TRIALS_FIXTURE_H

#include "lang/program.h"

/* Whether k pitches suffice, for one pair of curves. */
typedef struct {
    Text eps;
    Verdict answer;
    size_t lower, upper; /* both NONE if no cover exists; `upper` alone if none was found */
    Text certificate;
} FixtureAnswer;

/* The rounded copy has the nearest double for each coordinate and for eps. They are written out in
 * full, so they are the same numbers whether read as doubles or exactly. */
typedef struct {
    const char *kind;
    Text source;
    size_t k;
    FixtureAnswer exact, rounded;
    Text rounded_curves[2];
    bool is_own_copy; /* rounding changes nothing, so `exact` answers for both */
    Text formula;     /* as DIMACS, if the certificate is about one */
} Fixture;

static inline const FixtureAnswer *fixture_rounded_answer(const Fixture *fixture) {
    return fixture->is_own_copy ? &fixture->exact : &fixture->rounded;
}

/* The fixture with this index depends on the seed and the gadgets alone. Clear it in any case. */
bool fixture_make(Fixture *fixture, uint64_t seed, size_t index, const char *gadgets,
                  const ProgramOptions *options, Text *error);
void fixture_clear(Fixture *fixture);

#endif
