/* The image of a chain as a plane graph, with the chain's passes along each of its segments. */
#ifndef BELAY_GEOMETRY_STRANDS_H
#define BELAY_GEOMETRY_STRANDS_H

#include "geometry/chain.h"

/* A segment between two nodes, with no node inside it. `nodes[0]` is the lesser point. */
typedef struct {
    size_t nodes[2];
    Indices steps;  /* that run along it */
    size_t turn[2]; /* its place among the segments around each node, anticlockwise */
} Bundle;

/* The chain is cut wherever it passes one of its own vertices, and repeats are dropped. Step i runs
 * from stop i to stop i + 1. The stops at one point make a node, and the steps between the same two
 * nodes, in either direction, make a bundle. Nodes are numbered in the order of their points. */
typedef struct {
    Points stops;
    Positions positions;   /* of the stops, on the chain as it was given */
    Indices node_of;       /* by stop */
    Indices bundle_of;     /* by step */
    VEC(Indices) stops_at; /* by node */
    VEC(Bundle) bundles;
} Strands;

/* False, with nothing to clear, if two edges cross at a point inside both; `crossing` gets the two
 * positions. */
bool strands_init(Strands *strands, Position crossing[2], Chain chain);
void strands_clear(Strands *strands);
Point strands_node_point(const Strands *strands, size_t node);

/* Whether the chain touches itself nowhere. If it does, `meeting` gets two positions at one point.
 */
bool chain_is_simple(Position meeting[2], Chain chain);

#endif
