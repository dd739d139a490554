/* Points, chains, positions on them, and how far apart they are. */
#ifndef BELAY_CHECK_GEOMETRY_H
#define BELAY_CHECK_GEOMETRY_H

#include "check/number/number.h"

/* ---- points.c ---- */

typedef struct {
    Number x, y;
} Point;

typedef struct {
    const char *x, *y;
} WrittenPoint;

/* The distance eps, which is not negative. */
typedef struct {
    const char *word; /* as it was written */
    Number length, squared;
} Radius;

Radius read_eps(void);

/* Orders by x, then by y. */
int compare_points(const Point *a, const Point *b);
/* a + fraction * (b - a) */
Point point_between(const Point *a, const Point *b, Number fraction);
/* The product (b - a) . (d - c), and its sign. */
Number dot(const Point *a, const Point *b, const Point *c, const Point *d);
int dot_sign(const Point *a, const Point *b, const Point *c, const Point *d);
/* The sign of (b - a) x (d - c), which is 1 if the second turns left from the first. */
int cross_sign(const Point *a, const Point *b, const Point *c, const Point *d);
/* Whether the segments ab and cd meet in just one point, which is an end of neither. */
bool segments_cross(const Point *a, const Point *b, const Point *c, const Point *d);
/* The sign of |a - b| - eps. */
int distance_sign(const Radius *eps, const Point *a, const Point *b);
/* The sign of (the distance from p to the segment ab) - eps. The segment may be a point. */
int segment_sign(const Radius *eps, const Point *a, const Point *b, const Point *p);
/* Whether the segments ab and cd are nearer than eps to each other. */
bool segments_are_nearer(const Radius *eps, const Point *a, const Point *b, const Point *c,
                         const Point *d);
bool is_on_segment(const Point *a, const Point *b, const Point *p);

/* ---- chain.c ---- */

typedef struct {
    Number left, right, bottom, top;
} Box;

typedef struct {
    const char *name; /* or NULL for an item of a list */
    size_t count;     /* of vertices, at least 1 */
    Point *vertices;
    WrittenPoint *written; /* the vertices, for printing */
    Box *boxes;            /* a tree over the edges */
} Chain;

/* An array of two, here and elsewhere, has an item for each side. */
enum { SIDE_P, SIDE_Q };

typedef struct {
    Radius eps;
    Chain chains[2];
} Pair;

typedef struct {
    size_t vertex;
    Number fraction;  /* of the way to the next vertex: in [0, 1), and 0 at the last one */
    const char *word; /* the fraction, as it was written */
    Point point;
} Position;

static inline int other_side(int side) {
    return side == SIDE_P ? SIDE_Q : SIDE_P;
}

const char *side_name(int side);
int read_side(void);
/* From the count of vertices on. They may repeat. */
void read_vertices(Chain *chain);
/* The same after "chain" and the name. */
void read_named_vertices(Chain *chain, const char *name);
/* The same, but no two vertices in a row are equal. */
void read_chain(Chain *chain, const char *name);
void read_pair(Pair *pair);

/* A chain that is one point has one edge, from that point to itself. */
size_t edge_count(const Chain *chain);
size_t edge_end_vertex(const Chain *chain, size_t edge);
const Point *edge_end(const Chain *chain, size_t edge);

Position vertex_position(const Chain *chain, size_t vertex);
Position read_position(const Chain *chain);
/* The edge that holds a position and, unless that is the chain's end, what comes just after. */
size_t edge_at(const Chain *chain, const Position *position);
bool is_vertex(const Position *position);
bool is_end(const Chain *chain, const Position *position);
int compare_positions(const Position *a, const Position *b);
/* Reads the positions of a chain's start, of `inner` more in order, and of its end. */
Position *read_division(const Chain *chain, size_t inner);
/* Whether b is not before a, and on one edge with it. */
bool is_straight_step(const Position *a, const Position *b);
/* The vertex plus the fraction, as a number of a certificate. */
const char *parameter_word(const Position *position);

/* ---- boxes.c ---- */

/* A node of a chain's tree, with the edges from `first` up to, but without, `beyond`. */
typedef struct {
    size_t node, first, beyond;
} Edges;

static inline size_t size_of(Edges edges) {
    return edges.beyond - edges.first;
}

void build_boxes(Chain *chain);
Edges all_edges(const Chain *chain);
/* These two take a node of two edges or more. */
Edges first_half(Edges edges);
Edges second_half(Edges edges);
/* Every edge within the margin of the segment ab, and perhaps others, in order. The caller discards
 * `at`. */
List edges_near(Number margin, const Chain *chain, const Point *a, const Point *b);
/* True only if every point of one box is nearer than eps to every point of the other. */
bool are_plainly_near(const Radius *eps, const Box *a, const Box *b);
/* The same for further than eps. */
bool are_plainly_apart(const Radius *eps, const Box *a, const Box *b);

/* ---- What a claim says of a distance and eps ---- */

typedef enum { AT_MOST, AT_LEAST, ABOVE, RELATION_COUNT } Relation;

/* RELATION_COUNT if none comes next. */
Relation accept_relation(void);
/* Whether a vertex or other point is within eps of an edge, in the free space that decides such a
 * claim. For AT_LEAST that has open disks, since the distance is then not below eps. */
bool is_free_beside(const Radius *eps, Relation relation, const Point *point, const Chain *chain,
                    size_t edge);

#endif
