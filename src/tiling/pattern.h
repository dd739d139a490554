/* Chains and tiles as the search for a tiling sees them: by their bends alone. */
#ifndef BELAY_TILING_PATTERN_H
#define BELAY_TILING_PATTERN_H

#include "tiling/tiling.h"

/* A chain with only its ends and bends for vertices, so that equal shapes have equal vertices. */
typedef struct {
    Chain given;
    Points bends;
    Indices sources; /* by bend: its vertex in the given chain */
    Stretch core;    /* of a strand */
} Shape;

/* The chain has no vertex twice in a row. */
void shape_init(Shape *shape, Chain chain);
void shape_clear(Shape *shape);
Position shape_from_given(const Shape *shape, Position given);
Position shape_to_given(const Shape *shape, Position position);

static inline Chain shape_chain(const Shape *shape) {
    return (Chain){shape->bends.at, shape->bends.len};
}

/* A tile's entry is where the core of its first strand starts on P. */
typedef struct {
    const Tile *tile;
    Shape (*strands)[2];  /* by strand and side */
    Point entry, heading; /* the heading has length 1 */
    Real lead;            /* from the entry to the next vertex of its shape */
    bool bends;           /* at that vertex, which is otherwise the strand's end */
    Real length;          /* of its core, if copies of it can make a run; or NULL */
} Pattern;

void pattern_init(Pattern *pattern, const Tile *tile, Radius eps);
void pattern_clear(Pattern *pattern);
/* The move that puts a pattern's entry here, with this heading. */
Isometry pattern_onto(const Pattern *pattern, Point here, Point heading, bool is_mirrored);

/* The direction of an edge that has a length, with length 1. */
Point heading_of(Segment edge);

#endif
