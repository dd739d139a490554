/* Two chains, eps and the terms, prepared for the search.
 *
 * Repeated vertices are dropped, which changes no answer, so every edge of a longer chain has a
 * direction. Positions in src/station refer to the chains without them. */
#ifndef BELAY_STATION_INSTANCE_H
#define BELAY_STATION_INSTANCE_H

#include "geometry/ball.h"
#include "station/terms.h"

typedef struct {
    RealPool *pool;
    Radius eps;
    Chain chains[2];
    BoxTree edges[2];
    Points vertices[2]; /* what `chains` views */
    Indices sources[2]; /* each vertex's index in the chain as it was given */
    Terms terms[2];
    bool plain;   /* the terms are the plain ones */
    bool strict;  /* the disks are open; certificates cannot say this */
    size_t fixed; /* the cost of the forced stations, which is 2 under the plain terms */
} Instance;

/* eps must not be negative. If the numbers have no common field, the pool gets a fault. */
void instance_init(Instance *instance, Chain p, Chain q, Real eps);
/* Replaces the plain terms with those of the chains as they were given. False if they force a
 * station where they forbid one. */
bool instance_set_terms(Instance *instance, const Terms given[2]);
void instance_clear(Instance *instance);

uint8_t instance_term(const Instance *instance, int side, Position position);
/* Whether the pitch between two positions overlaps a core. */
bool instance_demands(const Instance *instance, int side, Position from, Position to);

Position instance_from_given(const Instance *instance, int side, Position given);
Position instance_to_given(const Instance *instance, int side, Position position);

/* Appends the positions on the other chain that are within eps of a point of `side`. */
void instance_ball(Stretches *out, const Instance *instance, int side, Point point);

#endif
