#include "station/instance.h"

#include "number/table.h"

void instance_init(Instance *instance, Chain p, Chain q, Real eps) {
    *instance = (Instance){.pool = real_pool(eps), .eps = radius_of(eps)};
    /* Joining the fields now means that no later operation fails to. */
    RealTable table = {0};
    real_table_add(&table, eps);
    for (int side = 0; side < 2; side++) {
        Points *vertices = &instance->vertices[side];
        chain_without_repeats(vertices, &instance->sources[side], side ? q : p);
        instance->chains[side] = (Chain){vertices->at, vertices->len};
        chain_index(&instance->edges[side], instance->chains[side]);
        for (size_t v = 0; v < vertices->len; v++) {
            real_table_add(&table, vertices->at[v].x);
            real_table_add(&table, vertices->at[v].y);
        }
    }
    real_table_clear(&table);
}

void instance_clear(Instance *instance) {
    for (int side = 0; side < 2; side++) {
        box_tree_clear(&instance->edges[side]);
        VEC_CLEAR(instance->vertices[side]);
        VEC_CLEAR(instance->sources[side]);
    }
}

Position instance_from_given(const Instance *instance, int side, Position given) {
    const Indices *sources = &instance->sources[side];
    size_t next = indices_lower_bound(sources, given.vertex + 1);
    bool on_real_edge = next < sources->len && sources->at[next] == given.vertex + 1;
    return on_real_edge ? (Position){next - 1, given.fraction}
                        : chain_vertex(instance->chains[side], next - 1);
}

Position instance_to_given(const Instance *instance, int side, Position position) {
    const size_t *sources = instance->sources[side].at;
    position.vertex =
        position_is_vertex(position) ? sources[position.vertex] : sources[position.vertex + 1] - 1;
    return position;
}

void instance_ball(Stretches *out, const Instance *instance, int side, Point point) {
    ball_find(out, instance->chains[!side], &instance->edges[!side], point, instance->eps);
}
