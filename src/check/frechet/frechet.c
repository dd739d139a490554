/* Claims about the Fréchet distance. */
#include <math.h>
#include <stdlib.h>

#include "check/check.h"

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
    const Point **gates[2]; /* by edge of each chain, on the furthest side of a cell so far */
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
    if (open && distance_sign(d->instance, a, p) <= d->limit)
        return p;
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

/* The edges from `first` up to `beyond`, under a node of a chain's tree. */
typedef struct {
    size_t node, first, beyond;
} Edges;

/* The factor is far more than the roundings here can lose. */
static bool is_all_free(const Instance *instance, const Edges block[2]) {
    Box p = instance->chains[0].boxes[block[0].node], q = instance->chains[1].boxes[block[1].node];
    double x = fmax(p.right - q.left, q.right - p.left),
           y = fmax(p.top - q.bottom, q.top - p.bottom);
    return (x * x + y * y + 0x1p-500) * (1 + 0x1p-40) < bounds_of(instance->eps_squared).low;
}

/* Takes the gates from the near sides of a block of cells to its far sides. */
static void cross_block(const Diagram *d, const Edges block[2]) {
    size_t open[2], sizes[2];
    const Point *far[2]; /* the last vertex of each chain in it */
    for (int side = 0; side < 2; side++) {
        for (open[side] = block[side].first;
             open[side] < block[side].beyond && !d->gates[side][open[side]];)
            open[side]++;
        sizes[side] = block[side].beyond - block[side].first;
        far[side] = &d->instance->chains[side].vertices[block[side].beyond];
    }
    const bool entered[2] = {open[0] < block[0].beyond, open[1] < block[1].beyond};
    if (!entered[0] && !entered[1])
        return;
    if (is_all_free(d->instance, block)) {
        for (int side = 0; side < 2; side++)
            for (size_t e = entered[!side] ? block[side].first : open[side] + 1;
                 e < block[side].beyond; e++)
                d->gates[side][e] = far[!side];
    } else if (sizes[0] == 1 && sizes[1] == 1) {
        for (int side = 0; side < 2; side++) {
            const Point **gate = &d->gates[side][block[side].first];
            *gate = cross(d, far[side] - 1, far[side], *gate, far[!side], entered[!side]);
        }
    } else {
        int side = sizes[1] > sizes[0];
        Edges whole = block[side], half[2] = {block[0], block[1]};
        half[side] = (Edges){2 * whole.node, whole.first, whole.first + sizes[side] / 2};
        cross_block(d, half);
        half[side] = (Edges){2 * whole.node + 1, half[side].beyond, whole.beyond};
        cross_block(d, half);
    }
}

/* Alt and Godau's decision, over the blocks that are reachable and not plainly free. */
static bool reaches_end(Diagram *d) {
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
    const Point **gates = d->gates[0] = allocate(p->count + q->count, sizeof(const Point *));
    d->gates[1] = gates + p->count;
    d->gates[0][0] = q->vertices;
    d->gates[1][0] = p->vertices;
    cross_block(d, (Edges[]){{1, 0, p->count - 1}, {1, 0, q->count - 1}});
    bool reached = d->gates[0][p->count - 2] || d->gates[1][q->count - 2];
    free(gates);
    return reached;
}

void check_frechet(const Instance *instance, Relation relation) {
    if (relation == AT_MOST)
        check_matching(instance);
    else
        require(!reaches_end(&(Diagram){instance, .limit = relation == ABOVE ? 0 : -1}),
                "frechet-blocked", "a monotone path crosses the free space");
}
