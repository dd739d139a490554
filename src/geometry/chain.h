/* Polygonal chains and positions on them. */
#ifndef BELAY_GEOMETRY_CHAIN_H
#define BELAY_GEOMETRY_CHAIN_H

#include "geometry/segment.h"

/* Most questions are about two chains, which are told apart by their `side`. */
enum { SIDE_P, SIDE_Q };

static inline int other_side(int side) {
    return side == SIDE_P ? SIDE_Q : SIDE_P;
}

static inline const char *side_name(int side) {
    return side == SIDE_P ? "P" : "Q";
}

/* A view of at least one vertex. Vertices may repeat. A lone vertex has one edge, of length 0. */
typedef struct {
    const Point *at;
    size_t len;
} Chain;

/* A fraction in [0, 1) of the way from a vertex to the next. The language writes the position as
 * one number, the parameter vertex + fraction. */
typedef struct {
    size_t vertex;
    Real fraction;
} Position;

typedef VEC(Position) Positions;

/* Whether the vertices are the same, one by one. */
bool chain_equal(Chain a, Chain b);
size_t chain_edge_count(Chain chain);
Segment chain_edge(Chain chain, size_t edge);
Position chain_vertex(Chain chain, size_t vertex);
Position chain_end(Chain chain);
/* The fraction may be 1. */
Position chain_position(Chain chain, size_t edge, Real fraction);
/* False if the parameter is off the chain. */
bool chain_locate(Position *result, Chain chain, Real parameter);
Point chain_point(Chain chain, Position position);
/* The edge that holds a position, and the fraction along it, which is 1 at the chain's end. */
size_t chain_edge_at(Real *fraction, Chain chain, Position position);
/* Appends the vertices of the part from `from` to `to`, which is not before it. */
void chain_part(Points *out, Chain chain, Position from, Position to);
/* Appends the vertices, less each that equals the one before. If `sources` is given, it gets the
 * index in the chain of each vertex kept. */
void chain_without_repeats(Points *out, Indices *sources, Chain chain);
/* The position of the chain nearest to a point; the first, if there are several. */
Position chain_nearest(Chain chain, Point point);
Position chain_nearest_on_edge(Chain chain, size_t edge, Point point);
/* The position of a point to which the chain goes straight on from `from`. No vertex repeats. */
Position chain_go_straight(Chain chain, Position from, Point to);
void chain_index(BoxTree *edges, Chain chain);
/* As in the language: "P[3/2] = (1, 1/2)". */
void chain_format_position(Text *out, const char *name, Chain chain, Position position);

int position_cmp(Position a, Position b);
bool position_is_vertex(Position a);
/* The first vertex that is not before the position. */
size_t position_ceiling(Position a);
Real position_parameter(Position a);
Position position_keep(Position a);
/* A simple position strictly between a < b: a vertex if there is one. */
Position position_between(Position a, Position b);
void positions_sort(Positions *positions);
/* The last of some sorted positions that is not after the given one, or else 0. */
size_t positions_find(const Positions *sorted, Position position);
/* Sorts, and drops repeats. */
void positions_normalise(Positions *positions);

#endif
