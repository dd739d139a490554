#include "measure/rope.h"

Pairing gate_place(const Sketch sketches[2], Gate gate) {
    Chain own = sketches[gate.side].chain, other = sketches[other_side(gate.side)].chain;
    size_t vertex = MIN_OF(gate.vertex, own.len - 1);
    Pairing place;
    place.on[gate.side] = chain_vertex(own, vertex);
    place.on[other_side(gate.side)] = chain_nearest_on_edge(other, gate.edge, own.at[vertex]);
    return place;
}

Real pairing_squared(const Sketch sketches[2], Pairing pairing) {
    return point_distance_squared(chain_point(sketches[SIDE_P].chain, pairing.on[SIDE_P]),
                                  chain_point(sketches[SIDE_Q].chain, pairing.on[SIDE_Q]));
}

Rope rope_of(const Sketch sketches[2], Real squared, bool strict) {
    double slack = sketches[SIDE_P].slack + sketches[SIDE_Q].slack;
    return (Rope){.sketches = sketches,
                  .squared = squared,
                  .strict = strict,
                  .thresholds = thresholds_of(squared, slack)};
}

Rope rope_of_gate(const Sketch sketches[2], Gate gate) {
    return rope_of(sketches, pairing_squared(sketches, gate_place(sketches, gate)), false);
}

bool rope_allows(const Rope *rope, int excess) {
    return excess < 0 || (excess == 0 && !rope->strict);
}

int rope_excess(const Rope *rope, Gate gate) {
    const Sketch *sketches = rope->sketches;
    double rough = sketch_edge_distance_squared(&sketches[other_side(gate.side)], gate.edge,
                                                sketches[gate.side].dots[gate.vertex]);
    if (rough < rope->thresholds.inside)
        return -1;
    if (rough > rope->thresholds.outside)
        return 1;
    RealPool *pool = real_pool(rope->squared);
    RealScope scope = real_scope_open(pool);
    int excess = real_cmp(pairing_squared(sketches, gate_place(sketches, gate)), rope->squared);
    real_scope_close(pool, scope);
    return excess;
}

bool rope_passes(const Rope *rope, Gate gate) {
    return rope_allows(rope, rope_excess(rope, gate));
}
