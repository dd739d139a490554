/* The ball of a point on a chain: the positions within a radius of it. This is one line through
 * the free-space diagram. */
#ifndef BELAY_GEOMETRY_BALL_H
#define BELAY_GEOMETRY_BALL_H

#include "geometry/chain.h"

/* The closed range of positions from `from` to `to`. */
typedef struct {
    Position from, to;
} Stretch;

typedef VEC(Stretch) Stretches;

/* Appends the ball's stretches in order. Whatever lies on the circle itself is the end of a
 * stretch, so two stretches may share a vertex. `edges` is from chain_index. */
void ball_find(Stretches *out, Chain chain, const BoxTree *edges, Point centre, Radius radius);

/* Replaces `a` with its intersection with `b`. */
void stretches_intersect(Stretches *a, const Stretches *b);

#endif
