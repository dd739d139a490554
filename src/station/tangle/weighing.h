/* Finds weighted rows for a lower bound, with breakpoints wherever they are needed.
 *
 * A round improves the weights of the rows so far, with hitting/ascent.h. That also spreads
 * fractions of stations over the chains, so that each row holds a whole one. The next round starts
 * by adding the rows that those fractions fail, whose intervals end where the fractions are. Rows
 * that have had no weight for a while are dropped. */
#ifndef BELAY_STATION_TANGLE_WEIGHING_H
#define BELAY_STATION_TANGLE_WEIGHING_H

#include "base/deadline.h"
#include "station/refutation.h"
#include "station/tangle/ruler.h"

/* A lighter row counts as having no weight. */
#define LEAST_WEIGHT 1e-4

typedef VEC(double) Doubles;

typedef struct {
    Run interval; /* the ticks at its ends, which are left out of it */
    size_t idle;  /* rounds since it last had weight */
} TangleRow;

/* With only the first two fields set, it has no rows. */
typedef struct {
    const Ruler *ruler;
    const Deadline *deadline;
    /* By row: */
    VEC(TangleRow) rows;
    Problem gaps;
    Doubles weights;
    /* The fractions of stations, in order: */
    Indices places;
    Doubles masses;
} Weighing;

/* Adds the first rows, at the scale of these stations. */
void weighing_start(Weighing *weighing, const Indices *stations);
/* Returns the work done, as ascent_run counts it. */
size_t weighing_round(Weighing *weighing);
/* Polishes the weights, and returns how many stations they seem to need besides the ends. */
size_t weighing_estimate(Weighing *weighing);
void weighing_clear(Weighing *weighing);

/* Works the rows out again in exact arithmetic, and gives the bound that they then prove. False at
 * the deadline. Clear the refutation in any case. */
bool weighing_prove(Refutation *refutation, const Weighing *weighing);

/* Whether some centres come to an end of their chain, which has a station in any case. */
bool weighing_reaches_end(const Ruler *ruler, RunView centres);

#endif
