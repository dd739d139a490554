/* How far one chain strays from another, against a radius: the directed Hausdorff decision, with
 * the places where the distance is the radius exactly. */
#ifndef BELAY_MEASURE_REACH_H
#define BELAY_MEASURE_REACH_H

#include "base/deadline.h"
#include "geometry/chain.h"

typedef enum {
    REACH_INSIDE,  /* every point is nearer than the radius */
    REACH_PINCHED, /* finitely many are at the radius, and none beyond */
    REACH_GRAZING, /* a whole stretch is at the radius, and nothing beyond */
    REACH_BEYOND,  /* some point is further */
} ReachKind;

typedef struct {
    ReachKind kind;
    Position witness;  /* such a point, unless the kind is REACH_INSIDE */
    Positions pinches; /* all of them, in order, if the kind is REACH_PINCHED */
} Reach;

/* `from` must not repeat a vertex, and `edges` is the chain_index of `to`. `skipped` may tell, by
 * part of `from`, which to leave out. False if the deadline passed. */
bool reach_find(Reach *reach, Chain from, Chain to, const BoxTree *edges, Radius radius,
                const bool *skipped, const Deadline *deadline);
/* A quick test for the parts that reach_find may skip: whether all of one is nearer than the radius
 * to a single edge. */
bool reach_is_plain(Chain from, size_t part, Chain to, const BoxTree *edges, Radius radius);
void reach_clear(Reach *reach);

/* The part of an edge that one edge of the other chain reaches. The distance to an edge is convex,
 * so either the whole inside of the span is nearer than the radius or none of it. */
typedef struct {
    Span span;
    size_t edge;
    bool strict; /* it is nearer; reach_parts leaves this to its caller */
} ReachPart;

typedef VEC(ReachPart) ReachParts;

/* Replaces `parts` with those of these edges, by where they start. */
void reach_parts(ReachParts *parts, Segment own, Chain other, const Indices *edges, Radius radius);

/* Says how far a witness on one of two chains, which is at the radius or beyond, is from the other.
 */
void reach_explain(Text *out, const Chain chains[2], const char *const names[2], int side,
                   Position witness, Radius radius);

#endif
