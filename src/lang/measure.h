/* The insides of a measure, for measure.c and distance_measure.c. */
#ifndef BELAY_LANG_MEASURE_H
#define BELAY_LANG_MEASURE_H

#include "lang/eval.h"
#include "station/distance.h"

struct Measure {
    Question question;
    Distance *distance;      /* or NULL for a count of pitches, which has the rest */
    const char *certificate; /* if it is not NULL, the measure is nothing but this */
    Instance instance;
    Solution solution; /* the best of all searches so far */
    bool searched;
    bool contradictory; /* its conditions force a station that they forbid */
};

/* Makes its certificate part of the current claim's. */
void measure_consult(Program *program, Measure *measure);

/* distance_measure.c */
bool distance_measure_new(Value *result, const Call *call, DistanceKind kind, size_t k);
bool compare_distance(Value *result, Program *program, Measure *measure, Relation relation,
                      Real bound);
bool distance_value(Value *result, Program *program, Measure *measure, Place place);

#endif
