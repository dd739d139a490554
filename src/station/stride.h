/* One step of the greedy rule, found in doubles.
 *
 * A step *back* is searched with a radius a little below eps, and a step *on* with one a little
 * above. The search is not trusted: each result is confirmed by distances that are clear of eps by
 * more than their rounding errors, or else it is withheld. */
#ifndef BELAY_STATION_STRIDE_H
#define BELAY_STATION_STRIDE_H

#include "base/deadline.h"
#include "geometry/sketch.h"

/* A position whose fraction is a double. */
typedef struct {
    size_t vertex;
    double fraction;
} Foothold;

/* An edge, with lengths measured along it and across it from its start. */
typedef struct {
    Dot start, direction;
    double length;
} Rail;

/* The lengths along an edge at which a centre holds the pitch so far, and the points of the pitch
 * that set those two limits. */
typedef struct {
    size_t edge;
    Rail rail;
    double low, high;
    Dot low_by, high_by;
} Berth;

typedef struct {
    const Sketch *own, *other;
    const Deadline *deadline;
    Thresholds sure;
    double margin; /* by which the radii of the search are clear of those thresholds */

    Box searched; /* `near` has all the edges of the other chain that meet this */
    Indices near;
    VEC(Berth) berths;
    VEC(Foothold) separators; /* of the last step on, as in separable.h */
} Strider;

/* Neither chain may be a single point. False if doubles are too coarse for these chains at this
 * eps; clear it in any case. */
bool strider_init(Strider *s, const Sketch *own, const Sketch *other, Radius eps,
                  const Deadline *deadline);
void strider_clear(Strider *s);

/* Finds a pitch, nearly as long as can be, that surely lies in the disk around the centre. */
bool stride_back(Foothold *end, Foothold *centre, Strider *s, Position from);
/* Finds a nearly first end for which surely no disk holds the pitch, or else the chain's end. */
bool stride_on(Foothold *end, Strider *s, Position from);

Position foothold_position(Chain chain, Foothold place);

#endif
