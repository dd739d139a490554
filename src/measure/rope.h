/* The sides of the diagram's cells, and whether a rope is long enough to pass them.
 *
 * The free space of a cell is convex. So paths that may go back are all about the sides: two cells
 * that share one are joined exactly if it has a free point. */
#ifndef BELAY_MEASURE_ROPE_H
#define BELAY_MEASURE_ROPE_H

#include "measure/frechet.h"

/* A side of a cell: a vertex of one chain, with an edge of the other. Its *width* is their
 * distance. The vertex may be 1 on a chain that has only vertex 0. */
typedef struct {
    int side; /* of the vertex */
    size_t vertex, edge;
} Gate;

/* The start of a cell's edge on one chain, or its end, with the cell's edge on the other. */
static inline Gate gate_before(const size_t edges[2], int side) {
    return (Gate){.side = side, .vertex = edges[side], .edge = edges[other_side(side)]};
}

static inline Gate gate_after(const size_t edges[2], int side) {
    return (Gate){.side = side, .vertex = edges[side] + 1, .edge = edges[other_side(side)]};
}

/* The pair on it with the shortest rope. */
Pairing gate_place(const Sketch sketches[2], Gate gate);
Real pairing_squared(const Sketch sketches[2], Pairing pairing);

typedef struct {
    const Sketch *sketches; /* both */
    Real squared;
    bool strict; /* pairs must be nearer than its length */
    Thresholds thresholds;
} Rope;

Rope rope_of(const Sketch sketches[2], Real squared, bool strict);
/* Whether it allows a distance, given the sign of that less its length. */
bool rope_allows(const Rope *rope, int excess);
/* The sign of the gate's width less the rope's length. */
int rope_excess(const Rope *rope, Gate gate);
bool rope_passes(const Rope *rope, Gate gate);
/* The rope whose length is the gate's width. */
Rope rope_of_gate(const Sketch sketches[2], Gate gate);

#endif
