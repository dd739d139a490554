/* Random pairs of curves for the fixtures. Each function appends .belay source that defines P, Q
 * and eps. What a seed gives depends on the order of the draws. */
#ifndef BELAY_REDUCTION_TRIALS_SAMPLES_H
#define BELAY_REDUCTION_TRIALS_SAMPLES_H

#include "base/random.h"
#include "base/text.h"

/* A walk in hundredths, and a copy of it with each vertex moved by up to 1/2 on each axis. */
void sample_walks(Text *out, Random *random);
/* Small whole coordinates, so that edges are often parallel, overlapping, tangent or of length 0.
 */
void sample_degenerate(Text *out, Random *random);

typedef enum { EPS_AT, EPS_BELOW, EPS_ABOVE } EpsChoice;

/* Parallel segments or a staircase, with an eps at or very near the threshold at which some number
 * of pitches have no room at all. Returns that number. The draws do not depend on the choice. */
size_t sample_threshold(Text *out, Random *random, EpsChoice choice);

#endif
