#include "station/instance.h"

#include "number/table.h"

/* The start of each chain is a station in a core. */
enum { PLAIN_FIXED = 2 };

void instance_init(Instance *instance, Chain p, Chain q, Real eps) {
    *instance = (Instance){
        .pool = real_pool(eps), .eps = radius_of(eps), .plain = true, .fixed = PLAIN_FIXED};
    /* Joining the fields now means that no later operation fails to. */
    RealTable table = {0};
    real_table_add(&table, eps);
    for (int side = 0; side < 2; side++) {
        Points *vertices = &instance->vertices[side];
        chain_without_repeats(vertices, &instance->sources[side], side == SIDE_P ? p : q);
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

/* The last of the given vertices that fall together into this one. */
static size_t last_copy(const Indices *sources, const Terms *given, size_t vertex) {
    if (vertex + 1 < sources->len)
        return sources->at[vertex + 1] - 1;
    return part_first_vertex(given->len - 1);
}

/* A repeated vertex has what any of its copies is forced or forbidden, and counts as its last one.
 * An edge is the one that leaves that last copy. */
static uint8_t term_from_given(const Indices *sources, const Terms *given, size_t part) {
    size_t vertex = part_first_vertex(part), last = last_copy(sources, given, vertex);
    if (!part_is_vertex(part))
        return given->at[part_of_edge(last)];
    uint8_t term = given->at[part_of_vertex(last)];
    for (size_t copy = sources->at[vertex]; copy < last; copy++)
        term |= given->at[part_of_vertex(copy)] & (TERM_FORCED | TERM_FORBIDDEN);
    /* A chain that shrinks to a point would lose its core with its end. */
    if (sources->len == 1 && !term_is_outside(given->at[0]))
        term &= (uint8_t)~TERM_OUTSIDE;
    return term;
}

bool instance_set_terms(Instance *instance, const Terms given[2]) {
    assert(instance->plain);
    bool consistent = true;
    instance->fixed = 0;
    for (int side = 0; side < 2; side++) {
        Terms *terms = &instance->terms[side];
        assert(given[side].len > part_of_vertex(VEC_LAST(instance->sources[side])));
        for (size_t part = 0; part < terms->len; part++) {
            uint8_t term = term_from_given(&instance->sources[side], &given[side], part);
            if (term_is_forced(term) && term_is_forbidden(term))
                consistent = false;
            if (term != terms->at[part])
                instance->plain = false;
            if (term == TERM_FORCED)
                instance->fixed++;
            terms->at[part] = term;
        }
    }
    return consistent;
}

uint8_t instance_term(const Instance *instance, int side, Position position) {
    assert(position.vertex < instance->chains[side].len);
    return instance->terms[side].at[part_of_position(position)];
}

/* A pitch that only ends where a core starts does not overlap it. */
bool instance_demands(const Instance *instance, int side, Position from, Position to) {
    if (instance->plain)
        return true;
    size_t first = part_of_position(from);
    return terms_meet_core(&instance->terms[side], first, MAX_OF(first, part_before_position(to)));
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
    assert(next > 0);
    bool is_on_real_edge = next < sources->len && sources->at[next] == given.vertex + 1;
    if (is_on_real_edge)
        return (Position){next - 1, given.fraction};
    return chain_vertex(instance->chains[side], next - 1);
}

/* A vertex goes to the first of its copies, and an edge leaves the last. */
Position instance_to_given(const Instance *instance, int side, Position position) {
    const Indices *sources = &instance->sources[side];
    assert(position.vertex < sources->len);
    if (position_is_vertex(position))
        position.vertex = sources->at[position.vertex];
    else
        position.vertex = sources->at[position.vertex + 1] - 1;
    return position;
}

void instance_ball(Stretches *out, const Instance *instance, int side, Point point) {
    ball_find(out, instance->chains[other_side(side)], &instance->edges[other_side(side)], point,
              instance->eps);
}
