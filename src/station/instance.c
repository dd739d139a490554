#include "station/instance.h"

#include "number/table.h"

void instance_init(Instance *instance, Chain p, Chain q, Real eps) {
    *instance =
        (Instance){.pool = real_pool(eps), .eps = radius_of(eps), .plain = true, .fixed = 2};
    /* Joining the fields now means that no later operation fails to. */
    RealTable table = {0};
    real_table_add(&table, eps);
    for (int side = 0; side < 2; side++) {
        Points *vertices = &instance->vertices[side];
        chain_without_repeats(vertices, &instance->sources[side], side ? q : p);
        instance->chains[side] = (Chain){vertices->at, vertices->len};
        chain_index(&instance->edges[side], instance->chains[side]);
        terms_plain(&instance->terms[side], vertices->len);
        for (size_t v = 0; v < vertices->len; v++) {
            real_table_add(&table, vertices->at[v].x);
            real_table_add(&table, vertices->at[v].y);
        }
    }
    real_table_clear(&table);
}

/* A repeated vertex has what any of its copies is forced or forbidden, and counts as its last one.
 */
bool instance_set_terms(Instance *instance, const Terms given[2]) {
    bool consistent = true;
    instance->fixed = 0;
    for (int side = 0; side < 2; side++) {
        const Indices *sources = &instance->sources[side];
        for (size_t part = 0; part < instance->terms[side].len; part++) {
            size_t next = part / 2 + 1;
            size_t beyond = next < sources->len ? 2 * sources->at[next] : given[side].len + 1;
            uint8_t term = given[side].at[beyond - (part % 2 ? 1 : 2)];
            for (size_t copy = 2 * sources->at[part / 2]; part % 2 == 0 && copy < beyond; copy += 2)
                term |= given[side].at[copy] & (TERM_FORCED | TERM_FORBIDDEN);
            if (sources->len == 1 && !(given[side].at[0] & TERM_OUTSIDE))
                term &= (uint8_t)~TERM_OUTSIDE;
            consistent = consistent && !((term & TERM_FORCED) && (term & TERM_FORBIDDEN));
            instance->plain = instance->plain && term == instance->terms[side].at[part];
            instance->fixed += term == TERM_FORCED;
            instance->terms[side].at[part] = term;
        }
    }
    return consistent;
}

uint8_t instance_term(const Instance *instance, int side, Position position) {
    return instance->terms[side].at[terms_part(position)];
}

bool instance_demands(const Instance *instance, int side, Position from, Position to) {
    size_t first = terms_part(from), last = terms_part(to);
    return instance->plain ||
           terms_meet_core(&instance->terms[side], first, last - (last > first && last % 2 == 0));
}

void instance_clear(Instance *instance) {
    for (int side = 0; side < 2; side++) {
        box_tree_clear(&instance->edges[side]);
        VEC_CLEAR(instance->vertices[side]);
        VEC_CLEAR(instance->sources[side]);
        VEC_CLEAR(instance->terms[side]);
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
    ball_find(out, instance->chains[other_side(side)], &instance->edges[other_side(side)], point,
              instance->eps);
}
