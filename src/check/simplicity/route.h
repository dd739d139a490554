/* A curve as a route through the plane graph of its own image.
 *
 * The nodes are the places of its vertices, numbered by x and then y. The curve stops at each node
 * that it comes to, and leg i runs from stop i to stop i + 1. So two legs are the same segment, or
 * share at most an end, unless two edges cross. */
#ifndef BELAY_CHECK_ROUTE_H
#define BELAY_CHECK_ROUTE_H

#include "check/geometry/geometry.h"

typedef struct {
    bool has_crossing; /* if so, the rest is incomplete */
    size_t node_count;
    const Point **nodes;
    List stops; /* their nodes */
} Route;

Route find_route(const Chain *curve);

static inline size_t leg_count(const Route *route) {
    return route->stops.count - 1;
}

/* The end of a leg at one of its two stops. */
typedef struct {
    const Route *route;
    size_t leg, stop;
} End;

size_t node_of(End end);
/* The node at the leg's other end. */
size_t far_node_of(End end);
/* The anticlockwise order of two ends at one node, which is 0 if their legs are the same segment.
 */
int compare_directions(End a, End b);
/* Whether, of two such legs, the one on the right comes first in that order. Right and left are as
 * seen from the lesser node. */
bool right_comes_first(End end);
/* Whether the curve both comes and goes at this stop. */
bool is_pass(const Route *route, size_t stop);

/* lanes.c and refutation.c: the legs can be put side by side so that no passes cross, or cannot. */
void check_lanes(const Route *route);
void check_no_lanes(const Route *route);

#endif
