/* Claims about the Fréchet distance. */
#include <stdlib.h>

#include "check.h"

/* The leash is convex along a straight step, so it is longest at a vertex or at an end. */
static void check_matching(const Instance *instance) {
    const Chain *chains = instance->chains;
    Position at[2] = {vertex_position(&chains[0], 0), vertex_position(&chains[1], 0)};
    bool within = distance_sign(instance, &at[0].point, &at[1].point) <= 0;
    expect_word("steps");
    for (size_t count = read_length(); count > 0; count--) {
        Position to[2];
        for (int side = 0; side < 2; side++)
            to[side] = read_position(&chains[side]);
        for (int side = 0; side < 2; side++) {
            bool alone = compare_positions(&at[!side], &to[!side]) == 0;
            require(alone ? compare_positions(&at[side], &to[side]) <= 0
                          : is_straight_step(&at[side], &to[side]),
                    "frechet-step",
                    "a step goes back, or past a vertex while the other chain moves");
            for (size_t v = at[side].vertex + 1; alone && v <= to[side].vertex; v++)
                within = within &&
                         distance_sign(instance, &chains[side].vertices[v], &at[!side].point) <= 0;
        }
        within = within && distance_sign(instance, &to[0].point, &to[1].point) <= 0;
        at[0] = to[0];
        at[1] = to[1];
    }
    require(within, "frechet-leash", "the matching pairs points further apart than eps");
    require(at[0].vertex + 1 == chains[0].count && at[1].vertex + 1 == chains[1].count,
            "frechet-ends", "the matching stops before the chains' ends");
}

/* The diagram, with the leash shorter than eps if `limit` is -1, and no longer if it is 0. */
typedef struct {
    const Instance *instance;
    int limit;
} Diagram;

/* The sign of x + sqrt(r) + sqrt(s), for r, s >= 0. */
static int root_sum_sign(Number x, Number r, Number s) {
    if (sign(x) >= 0)
        return sign(x) || sign(r) || sign(s);
    Number rest = subtract(multiply(x, x), add(r, s));
    if (sign(rest) < 0)
        return 1;
    return compare(multiply(number_of(4), multiply(r, s)), multiply(rest, rest));
}

/* The line ab is within eps of p from along - sqrt(r) to along + sqrt(r), in units of 1/|ab|. */
static Number half_chord_squared(const Instance *instance, const Point *a, const Point *b,
                                 const Point *p) {
    Number along = dot(a, b, a, p);
    return subtract(multiply(along, along),
                    multiply(subtract(dot(a, p, a, p), instance->eps_squared), dot(a, b, a, b)));
}

/* The reachable part of a cell's side is free from where the disk around `gate` begins on the edge;
 * NULL means that none of it is. Returns the gate of the opposite side, which belongs to the vertex
 * p, given whether a third side of the cell is reachable. */
static const Point *cross(const Diagram *d, const Point *a, const Point *b, const Point *gate,
                          const Point *p, bool open) {
    if ((!gate && !open) || segment_sign(d->instance, a, b, p) > d->limit)
        return NULL;
    if (open)
        return p;
    size_t start = mark();
    Number r = half_chord_squared(d->instance, a, b, gate),
           s = half_chord_squared(d->instance, a, b, p);
    Number ahead = dot(a, b, gate, p);
    /* p's chord starts after the gate's if ahead + sqrt(r) >= sqrt(s). */
    Number rest = subtract(s, add(r, multiply(ahead, ahead)));
    int squares =
        compare(multiply(multiply(number_of(4), r), multiply(ahead, ahead)), multiply(rest, rest));
    bool later = sign(ahead) >= 0
                     ? sign(rest) <= 0 || squares >= 0
                     : compare(r, multiply(ahead, ahead)) >= 0 && sign(rest) <= 0 && squares <= 0;
    bool passes = root_sum_sign(ahead, r, s) >= -d->limit;
    release(start);
    return !passes ? NULL : later ? p : gate;
}

/* Alt and Godau's decision, over the reachable cells only. */
static bool reaches_end(const Diagram *d) {
    const Chain *p = &d->instance->chains[0], *q = &d->instance->chains[1];
    if (distance_sign(d->instance, p->vertices, q->vertices) > d->limit ||
        distance_sign(d->instance, &p->vertices[p->count - 1], &q->vertices[q->count - 1]) >
            d->limit)
        return false;
    if (p->count == 1 || q->count == 1) {
        for (size_t v = 0; v < p->count * q->count; v++)
            if (distance_sign(d->instance, &p->vertices[v % p->count], &q->vertices[v % q->count]) >
                d->limit)
                return false;
        return true;
    }
    size_t rows = q->count - 1, low = 0, high = 1;
    const Point **left = allocate(rows, sizeof(const Point *)), *below = NULL;
    left[0] = p->vertices;
    for (size_t i = 0; i + 1 < p->count; i++) {
        const Point *u = &p->vertices[i];
        size_t j = low, beyond = high;
        low = rows;
        high = 0;
        for (below = i == 0 ? q->vertices : NULL; j < rows && (j < beyond || below); j++) {
            const Point *v = &q->vertices[j], *right = cross(d, v, v + 1, left[j], u + 1, below);
            below = cross(d, u, u + 1, below, v + 1, left[j]);
            left[j] = right;
            low = right && j < low ? j : low;
            high = right ? j + 1 : high;
        }
    }
    bool reached = left[rows - 1] || below;
    free(left);
    return reached;
}

void check_frechet(const Instance *instance, Relation relation) {
    if (relation == AT_MOST)
        check_matching(instance);
    else
        require(!reaches_end(&(Diagram){instance, relation == ABOVE ? 0 : -1}), "frechet-blocked",
                "a monotone path crosses the free space");
}
