/* That nothing of the other chain is nearer than eps to a core, but the strands of its own copy. */
#include "check/tiling/tiling.h"

/* The part of a chain between two of the copy's strands, or before the first, or after the last. */
typedef struct {
    Place from, to;
} Gap;

static Gap *find_gaps(const Tile *tile, Place *(*places)[2], const Chain *chain, int side) {
    Gap *gaps = allocate(tile->strand_count + 1, sizeof(Gap));
    gaps[0].from = (Place){0, chain->vertices[0]};
    for (size_t s = 0; s < tile->strand_count; s++) {
        Stretch own = tile->strands[s].on[side];
        gaps[s].to = places[s][side][0];
        gaps[s + 1].from = places[s][side][own.last - own.first];
    }
    gaps[tile->strand_count].to = (Place){chain->count - 1, chain->vertices[chain->count - 1]};
    return gaps;
}

/* Whether the gap's share of an edge is nearer than eps to the segment ab. A share that is one
 * point belongs to a strand, or to the gap's share of the edge before. */
static bool intrudes(const Gap *gap, const Chain *chain, size_t edge, const Radius *eps,
                     const Point *a, const Point *b) {
    if (edge < gap->from.edge || edge > gap->to.edge)
        return false;
    const Point *from = edge == gap->from.edge ? &gap->from.point : &chain->vertices[edge];
    const Point *to = edge == gap->to.edge ? &gap->to.point : edge_end(chain, edge);
    return compare_points(from, to) != 0 && segments_are_nearer(eps, a, b, from, to);
}

static void check_near_edge(const Gap *gaps, size_t gap_count, const Chain *chain,
                            const Radius *eps, const Point *a, const Point *b) {
    List near = edges_near(eps->length, chain, a, b);
    for (size_t i = 0; i < near.count; i++)
        for (size_t g = 0; g < gap_count; g++)
            require(!intrudes(&gaps[g], chain, near.at[i], eps, a, b), "zone",
                    "a chain passes through the keep-out zone of a copy");
    discard(near.at);
}

void check_zones(const Copy *copy, Place *(*places)[2], const Pair *pair) {
    const Tile *tile = copy->tile;
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        const Chain *other = &pair->chains[other_side(side)];
        Gap *gaps = find_gaps(tile, places, other, other_side(side));
        for (size_t s = 0; s < tile->strand_count; s++) {
            Stretch own = tile->strands[s].on[side];
            for (size_t v = own.entry; v < own.exit; v++) {
                const Place *ends = &places[s][side][v - own.first];
                check_near_edge(gaps, tile->strand_count + 1, other, &pair->eps, &ends[0].point,
                                &ends[1].point);
            }
        }
        discard(gaps);
    }
}
