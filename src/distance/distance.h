/* Every distance of the paper behind one interface: a decision, a value and a witness. A Distance
 * keeps what is known of one so far, and each call narrows that no more than it must. */
#ifndef BELAY_DISTANCE_DISTANCE_H
#define BELAY_DISTANCE_DISTANCE_H

#include "measure/covering.h"
#include "measure/cut.h"
#include "measure/hausdorff.h"
#include "station/search/solve.h"

typedef enum {
    DISTANCE_HAUSDORFF,
    DISTANCE_DIRECTED, /* the Hausdorff distance from P to Q */
    DISTANCE_FRECHET,
    DISTANCE_DISCRETE,
    DISTANCE_ROCK, /* equal to the Fréchet distance, unless it has a k */
    DISTANCE_STATION,
    DISTANCE_CUT,
    DISTANCE_WEAK,
    DISTANCE_COVER, /* the k-Fréchet distance by covering, with k components */
} DistanceKind;

typedef struct {
    Real eps; /* NULL if there has been none */
    Solution solution;
} StationSearch;

typedef struct {
    DistanceKind kind;
    size_t k; /* or NONE */
    const SolveOptions *options;
    Chain given[2];
    const char *names[2];
    Instance instance; /* for the chains without repeats; its eps means nothing */
    Sketch sketches[2];
    /* What is known so far. The upper bound may be NULL, and is the lower one once the value is
     * exact. */
    Real lower, upper;
    Pairing place;     /* for an exact value with no k: two points at that distance */
    int far_side;      /* for the Hausdorff distance, the chain that strays */
    Real above, below; /* the distance is known to be greater, and less, unless these are NULL */
    /* Bounds on the fewest moves, from the last staircase that was sought. Each may be NONE. */
    struct {
        size_t lower, upper;
    } moves;
    /* The latest searches for k stations that gave a yes and a no, which a certificate can reuse.
     */
    StationSearch last_yes, last_no;
    /* With `keeps_matching` set, a Fréchet decision keeps its matching for a certificate. That
     * costs some memory, and saves deciding twice. */
    bool keeps_matching;
    Real matched_at; /* or NULL */
    Matching matching;
    Cutting cutting; /* for the cut distance, the best that was found, if any */
} Distance;

/* Station takes a k of at least 2; cut, cover and rock take one of at least 1. */
void distance_init(Distance *distance, DistanceKind kind, const Chain chains[2], size_t k,
                   const SolveOptions *options);
void distance_clear(Distance *distance);

/* Whether the distance is at most eps, or less if `strict`. After a yes, `witness` gets .belay
 * source for what shows it, unless it is NULL or the measure is a Hausdorff distance. */
Verdict distance_decide(Distance *distance, Real eps, bool strict, Text *witness);

/* Narrows the bounds to the width, or to the exact value if the measure has no k, is the
 * cover distance, or has a value that can be recognised and proved. Returns whether it got that
 * far. */
bool distance_narrow(Distance *distance, Real width);
/* Looks for a yes ever closer below eps, and returns whether the upper bound is then below it. */
bool distance_descend(Distance *distance, Real eps);
CoveringTask distance_covering_task(const Distance *distance);
bool distance_is_hausdorff(const Distance *distance);
Bounds distance_bounds(const Distance *distance);
bool distance_is_exact(const Distance *distance);
/* As a decimal, rounded outward. There must be such a bound. */
void distance_format_lower(Text *out, const Distance *distance);
void distance_format_upper(Text *out, const Distance *distance);
/* Whether `place` holds, and its parameter on a chain as that was given. */
bool distance_is_attained(const Distance *distance);
Real distance_parameter(const Distance *distance, int side);
/* Says what is known, and where an exact value is attained. `eps` is NULL or was just decided. */
void distance_describe(Text *out, const Distance *distance, Real eps, Verdict verdict);

#endif
