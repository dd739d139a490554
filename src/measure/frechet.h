/* The Fréchet distance and the discrete one, exactly. */
#ifndef BELAY_MEASURE_FRECHET_H
#define BELAY_MEASURE_FRECHET_H

#include "base/deadline.h"
#include "base/verdict.h"
#include "geometry/sketch.h"

/* A point of the free-space diagram. */
typedef struct {
    Position on[2];
} Pairing;

/* From one pairing to the next, either only one chain moves, or each moves within one edge. */
typedef VEC(Pairing) Matching;

typedef struct {
    const Sketch *sketches; /* both */
    bool discrete;
    const Deadline *deadline;
} Frechet;

/* What a decision may report besides its verdict. */
typedef struct {
    Matching *matching; /* if given, gets one after a yes */
    /* If `floor` is given, `critical` gets the greatest squared distance above it at which this run
     * could have gone otherwise, up to the radius or, if strict, below it. Or else NULL. */
    Real floor, critical;
    Pairing place; /* two points at that distance */
} FrechetNotes;

/* Whether the distance is at most the root of `squared`, or less if `strict`. `notes` may be NULL.
 * Only the reachable part of the diagram is visited, with memory for one row and one column. */
Verdict frechet_decide(const Frechet *frechet, Real squared, bool strict, FrechetNotes *notes);

/* Bounds on the squared distance, which are equal unless the deadline passed. `place` then has two
 * points at that distance, which an optimal matching cannot do better than. */
typedef struct {
    Real lower, upper; /* the upper may be NULL */
    Pairing place;
} FrechetValue;

FrechetValue frechet_value(const Frechet *frechet);
/* Only the lower bound from the two starts and the two ends, which every matching pairs. */
FrechetValue frechet_bound_by_ends(Chain p, Chain q);

#endif
