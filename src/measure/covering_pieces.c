/* How the chosen components cover the chains, edge by edge. */
#include "measure/covering.h"
#include "measure/ties.h"

static bool is_chosen(const Covering *c, const FreeCell *cell) {
    const Indices *chosen = &c->chosen;
    size_t at = indices_lower_bound(chosen, cell->component);
    return at < chosen->len && chosen->at[at] == cell->component;
}

/* For each edge of a chain, the edges of the other with which it makes a chosen cell. */
static Indices *find_partners(const Covering *c, int side) {
    Indices *partners = mem_alloc(c->sketches[side].edge_count, sizeof(Indices));
    for (size_t i = 0; i < c->space.cells.len; i++) {
        const FreeCell *cell = &c->space.cells.at[i];
        if (is_chosen(c, cell))
            VEC_PUSH(partners[cell->edges[side]], cell->edges[other_side(side)]);
    }
    return partners;
}

/* One that is within the rope of both ends of the edge, and so of all of it; or NONE. */
static size_t sole_partner(const Rope *rope, int side, size_t edge, const Indices *partners) {
    for (size_t i = 0; i < partners->len; i++)
        if (rope_passes(rope, (Gate){side, edge, partners->at[i]}) &&
            rope_passes(rope, (Gate){side, edge + 1, partners->at[i]}))
            return partners->at[i];
    return NONE;
}

void covering_pieces(Pieces *pieces, const Covering *c, int side) {
    Chain own = c->sketches[side].chain, other = c->sketches[other_side(side)].chain;
    Rope rope = rope_of(c->sketches, c->eps.squared, false);
    Real one = real_int(real_pool(c->eps.length), 1);
    Indices *partners = find_partners(c, side);
    for (size_t edge = 0; edge < chain_edge_count(own); edge++) {
        size_t sole = sole_partner(&rope, side, edge, &partners[edge]);
        if (sole != NONE)
            VEC_PUSH(*pieces, (Piece){chain_position(own, edge, one), sole});
        else
            hausdorff_edge_pieces(pieces, own, edge, other, &partners[edge], c->eps);
        VEC_CLEAR(partners[edge]);
    }
    mem_free(partners);
}

/* The squared width of the widest free side of a chosen cell, or `floor` if that is greater. */
static Real widest_gate(const Covering *c, Real floor) {
    Rope rope = rope_of(c->sketches, c->eps.squared, false);
    Rope widest = rope_of(c->sketches, floor, false);
    for (size_t i = 0; i < c->space.cells.len; i++) {
        const FreeCell *cell = &c->space.cells.at[i];
        for (int side = 0; side < 2 && is_chosen(c, cell); side++) {
            const Gate gates[] = {gate_before(cell->edges, side), gate_after(cell->edges, side)};
            for (size_t g = 0; g < COUNT_OF(gates); g++)
                if (!rope_passes(&widest, gates[g]) && rope_passes(&rope, gates[g]))
                    widest = rope_of_gate(c->sketches, gates[g]);
        }
    }
    return widest.squared;
}

static Real squared_to_further(Point point, const Segment two[2]) {
    Real squared[2];
    for (int i = 0; i < 2; i++)
        squared[i] = point_distance_squared(
            point, point_mix(two[i].from, two[i].to, segment_nearest(two[i], point)));
    return real_max(squared[0], squared[1]);
}

/* The squared radius at which two edges stop reaching a common point of `own`, if they are equally
 * far from the last such point. If not, that is where one of them is nearest to `own`, and so the
 * width of a side; the result is then something greater, or NULL. */
static Real parting_of(Segment own, const Segment two[2]) {
    Reals ties = {0};
    ties_find(&ties, own, two[0], two[1]);
    Real least = NULL;
    for (size_t i = 0; i < ties.len; i++) {
        if (real_sign(ties.at[i]) < 0 || real_cmp_int(ties.at[i], 1) > 0)
            continue;
        Real squared = squared_to_further(point_mix(own.from, own.to, ties.at[i]), two);
        least = least ? real_min(least, squared) : squared;
    }
    VEC_CLEAR(ties);
    return least;
}

/* Raises `critical` until each piece still meets the next one on its edge. */
static Real keep_pieces_together(const Covering *c, int side, Real critical) {
    Chain own = c->sketches[side].chain, other = c->sketches[other_side(side)].chain;
    Pieces pieces = {0};
    covering_pieces(&pieces, c, side);
    for (size_t i = 0; i + 1 < pieces.len; i++) {
        Position joint = pieces.at[i].end;
        if (position_is_vertex(joint))
            continue;
        RealScope scope = real_scope_open(real_pool(critical));
        const Segment two[2] = {chain_edge(other, pieces.at[i].edge),
                                chain_edge(other, pieces.at[i + 1].edge)};
        if (real_cmp(squared_to_further(chain_point(own, joint), two), critical) > 0) {
            Real parting = parting_of(chain_edge(own, joint.vertex), two);
            if (parting && real_cmp(parting, c->eps.squared) <= 0)
                critical = real_max(critical, parting);
        }
        critical = real_scope_return(scope, critical);
    }
    VEC_CLEAR(pieces);
    return critical;
}

Real covering_critical(const Covering *c, Real floor) {
    Real critical = widest_gate(c, floor);
    for (int side = 0; side < 2; side++)
        critical = keep_pieces_together(c, side, critical);
    return critical;
}
