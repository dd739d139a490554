/* The claim no-cover, and its proof by a point from which no pitch can go on. */
#include "check/stations/stations.h"

/* Whether the chain, going on from p in the direction of the edge uv, at once leaves the disk
 * around the point c of the segment ab that is nearest to p. That is so if uv . (p - c) >= 0. */
static bool leaves_disk(const Point *u, const Point *v, const Point *p, const Point *a,
                        const Point *b) {
    if (dot_sign(a, b, a, p) <= 0)
        return dot_sign(u, v, a, p) >= 0;
    if (dot_sign(a, b, b, p) >= 0)
        return dot_sign(u, v, b, p) >= 0;
    /* Here p - c = ap - ab (ab . ap) / |ab|^2, and both sides are multiplied by |ab|^2. */
    return compare(multiply(dot(u, v, a, p), dot(a, b, a, b)),
                   multiply(dot(u, v, a, b), dot(a, b, a, p))) >= 0;
}

static void check_witness(const Instance *instance) {
    const Pair *pair = instance->pair;
    require(!instance->is_crossable, "crossable", "a witness needs a keep-out zone");
    int side = read_side();
    const Chain *own = &pair->chains[side], *other = &pair->chains[other_side(side)];
    Position at = read_position(own);
    size_t part = part_of(&at);
    /* The end of a chain is outside, but belongs to the pitch before it. */
    if (is_end(own, &at) && at.vertex > 0)
        part = edge_part(at.vertex - 1);
    require(!is_outside(instance->terms[side][part]), "witness-core", "the point needs no centre");
    for (size_t e = 0; e < edge_count(other); e++) {
        const Point *a = &other->vertices[e], *b = edge_end(other, e);
        int distance = segment_sign(&pair->eps, a, b, &at.point);
        require(distance >= 0, "witness-near", "the other chain is nearer than eps to the point");
        if (distance > 0)
            continue;
        /* At the chain's end there is no going on, so a disk that touches the point may do. */
        bool leaves = !is_end(own, &at) && leaves_disk(&own->vertices[at.vertex],
                                                       edge_end(own, at.vertex), &at.point, a, b);
        require(leaves, "witness-touch", "a disk that touches the point can hold a pitch from it");
    }
}

void check_no_cover(const Instance *instance) {
    if (accept_word("point"))
        check_witness(instance);
    else if (accept_word("clash"))
        check_clash(instance);
    else
        check_empty_row(instance);
}
