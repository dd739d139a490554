/* A lower bound has no proof in the certificate: the checker runs Alt and Godau's decision.
 *
 * A cell of the diagram is an edge of each chain. The reachable part of a cell's side is the free
 * part from where the edge enters the disk around some vertex of the other chain. That vertex is
 * the side's gate, and NULL means that none of the side is reachable. */
#include "check/frechet/frechet.h"

#include "check/matching/matching.h"

typedef struct {
    const Pair *pair;
    bool is_open;           /* the disks are, so that the leash is shorter than eps */
    const Point **gates[2]; /* by edge of each chain, on the furthest side of a cell so far */
} Diagram;

/* Whether the leash may have a length, given the sign of that length - eps. */
static bool allows(const Diagram *d, int excess) {
    return excess < 0 || (excess == 0 && !d->is_open);
}

static bool is_free(const Diagram *d, const Point *p, const Point *q) {
    return allows(d, distance_sign(&d->pair->eps, p, q));
}

/* The sign of x + sqrt(r) + sqrt(s), for r, s >= 0. */
static int root_sum_sign(Number x, Number r, Number s) {
    if (sign(x) >= 0) {
        bool are_all_zero = sign(x) == 0 && sign(r) == 0 && sign(s) == 0;
        return are_all_zero ? 0 : 1;
    }
    /* Square sqrt(r) + sqrt(s) against -x, and then 2 sqrt(rs) against what is left. */
    Number rest = subtract(multiply(x, x), add(r, s));
    if (sign(rest) < 0)
        return 1;
    return compare(multiply(number_of(4), multiply(r, s)), multiply(rest, rest));
}

/* Whether x + sqrt(r) >= sqrt(s), for r, s >= 0. Squared, that is 2x sqrt(r) >= rest. */
static bool reaches_root(Number x, Number r, Number s) {
    Number x_squared = multiply(x, x), rest = subtract(s, add(r, x_squared));
    Number left_squared = multiply(multiply(number_of(4), r), x_squared);
    if (sign(x) >= 0) /* neither x + sqrt(r) nor 2x sqrt(r) is negative */
        return sign(rest) <= 0 || compare(left_squared, multiply(rest, rest)) >= 0;
    /* Now x + sqrt(r) must be shown not to be negative. Then 2x sqrt(r) is at most 0, so `rest`
     * must be too, and squaring turns their order round. */
    return compare(r, x_squared) >= 0 && sign(rest) <= 0 &&
           compare(left_squared, multiply(rest, rest)) <= 0;
}

/* The line ab is within eps of p from along - sqrt(r) to along + sqrt(r), in units of 1/|ab|.
 * This is r. It is not negative if the segment ab comes within eps of p. */
static Number half_chord_squared(const Radius *eps, const Point *a, const Point *b,
                                 const Point *p) {
    Number along = dot(a, b, a, p);
    return subtract(multiply(along, along),
                    multiply(subtract(dot(a, p, a, p), eps->squared), dot(a, b, a, b)));
}

/* From the gate of a cell's side on the edge ab, finds that of the opposite side, which belongs to
 * the vertex p. If a third side is reachable, then so is all that is free on the opposite one. */
static const Point *cross_cell(const Diagram *d, const Point *a, const Point *b, const Point *gate,
                               const Point *p, bool third_is_reached) {
    const Radius *eps = &d->pair->eps;
    if (third_is_reached) {
        bool has_free_part = is_free(d, a, p) || allows(d, segment_sign(eps, a, b, p));
        return has_free_part ? p : NULL;
    }
    if (!gate || !allows(d, segment_sign(eps, a, b, p)))
        return NULL;
    size_t start = mark();
    Number r = half_chord_squared(eps, a, b, gate), s = half_chord_squared(eps, a, b, p);
    Number ahead = dot(a, b, gate, p);
    /* The gate's chord must start before p's ends, and the later start is the new gate. With the
     * middle of the first at 0, it starts at -sqrt(r), and p's is `ahead` give or take sqrt(s). */
    bool overlaps = allows(d, -root_sum_sign(ahead, r, s));
    bool starts_later = overlaps && reaches_root(ahead, r, s);
    release(start);
    if (!overlaps)
        return NULL;
    return starts_later ? p : gate;
}

/* `edges.beyond` if none is. */
static size_t first_reached(const Diagram *d, int side, Edges edges) {
    size_t edge = edges.first;
    while (edge < edges.beyond && !d->gates[side][edge])
        edge++;
    return edge;
}

static void cross_block(const Diagram *d, const Edges block[2]);

static void cross_halves(const Diagram *d, const Edges block[2], int side) {
    Edges half[2] = {block[SIDE_P], block[SIDE_Q]};
    half[side] = first_half(block[side]);
    cross_block(d, half);
    half[side] = second_half(block[side]);
    cross_block(d, half);
}

/* Takes the gates from the near sides of a block of cells to its far sides. */
static void cross_block(const Diagram *d, const Edges block[2]) {
    const Chain *chains = d->pair->chains;
    size_t reached[2];
    bool is_entered[2];
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        reached[side] = first_reached(d, side, block[side]);
        is_entered[side] = reached[side] < block[side].beyond;
    }
    if (!is_entered[SIDE_P] && !is_entered[SIDE_Q])
        return;
    bool is_all_free = are_plainly_near(&d->pair->eps, &chains[SIDE_P].boxes[block[SIDE_P].node],
                                        &chains[SIDE_Q].boxes[block[SIDE_Q].node]);
    int longer = size_of(block[SIDE_Q]) > size_of(block[SIDE_P]) ? SIDE_Q : SIDE_P;
    if (!is_all_free && size_of(block[longer]) > 1) {
        cross_halves(d, block, longer);
        return;
    }
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        int across = other_side(side);
        const Point **gates = d->gates[side];
        const Point *far = &chains[across].vertices[block[across].beyond];
        size_t first = block[side].first;
        if (is_all_free) {
            /* A path from the third side gets anywhere. One from the opposite side gets straight
             * across, so the first edge that is reached keeps its gate, and to all later edges. */
            size_t first_whole = is_entered[across] ? first : reached[side] + 1;
            for (size_t e = first_whole; e < block[side].beyond; e++)
                gates[e] = far;
        } else { /* the block is one cell */
            const Point *a = &chains[side].vertices[first], *b = &chains[side].vertices[first + 1];
            gates[first] = cross_cell(d, a, b, gates[first], far, is_entered[across]);
        }
    }
}

static bool is_all_near(const Diagram *d, const Chain *chain, const Point *point) {
    for (size_t v = 0; v < chain->count; v++)
        if (!is_free(d, &chain->vertices[v], point))
            return false;
    return true;
}

static bool reaches_end(Diagram *d) {
    const Chain *p = &d->pair->chains[SIDE_P], *q = &d->pair->chains[SIDE_Q];
    if (!is_free(d, p->vertices, q->vertices) ||
        !is_free(d, &p->vertices[p->count - 1], &q->vertices[q->count - 1]))
        return false;
    if (p->count == 1)
        return is_all_near(d, q, p->vertices);
    if (q->count == 1)
        return is_all_near(d, p, q->vertices);
    d->gates[SIDE_P] = allocate(edge_count(p), sizeof(const Point *));
    d->gates[SIDE_Q] = allocate(edge_count(q), sizeof(const Point *));
    /* Only the first cell's sides need gates. A path that runs on along the diagram's border enters
     * each next cell by the side that this shares with the cell before. */
    d->gates[SIDE_P][0] = q->vertices;
    d->gates[SIDE_Q][0] = p->vertices;
    cross_block(d, (Edges[]){all_edges(p), all_edges(q)});
    /* The far corner is free, so it is reached if any part of a side that leads to it is. */
    return d->gates[SIDE_P][edge_count(p) - 1] || d->gates[SIDE_Q][edge_count(q) - 1];
}

void check_frechet(const Pair *pair, Relation relation) {
    if (relation == AT_MOST) {
        check_matching(pair, NULL);
        return;
    }
    /* If the distance were below eps, a path would cross the free space of open disks too. */
    Diagram diagram = {.pair = pair, .is_open = relation == AT_LEAST};
    require(!reaches_end(&diagram), "frechet-blocked", "a monotone path crosses the free space");
}
