#include "station/cover.h"

size_t cover_pitches(const Cover *cover) {
    assert(cover->stations[SIDE_P].len >= 2 && cover->stations[SIDE_Q].len >= 2);
    return (cover->stations[SIDE_P].len - 1) + (cover->stations[SIDE_Q].len - 1);
}

/* A chain's last station is never in a core, unless it is also the first, which has been counted.
 */
size_t cover_cost(const Cover *cover, const Instance *instance) {
    size_t cost = 0;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i + 1 < cover->stations[side].len; i++)
            if (instance->plain ||
                !term_is_outside(instance_term(instance, side, cover->stations[side].at[i])))
                cost++;
    return cost;
}

void cover_add_forced(Cover *cover, const Instance *instance) {
    for (int side = 0; side < 2; side++)
        for (size_t v = 0; v < instance->chains[side].len; v++)
            if (term_is_forced(instance->terms[side].at[part_of_vertex(v)]))
                VEC_PUSH(cover->stations[side], chain_vertex(instance->chains[side], v));
    cover_normalise(cover, instance->chains);
}

void cover_normalise(Cover *cover, const Chain chains[2]) {
    for (int side = 0; side < 2; side++) {
        Positions *stations = &cover->stations[side];
        VEC_PUSH(*stations, chain_vertex(chains[side], 0));
        VEC_PUSH(*stations, chain_end(chains[side]));
        positions_normalise(stations);
        if (stations->len == 1)
            VEC_PUSH(*stations, chain_end(chains[side]));
    }
}

void cover_copy(Cover *result, const Cover *cover) {
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &cover->stations[side];
        result->stations[side] = (Positions){
            mem_copy(stations->at, stations->len, sizeof(Position)), stations->len, stations->len};
    }
}

void cover_keep(const Cover *cover) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < cover->stations[side].len; i++)
            position_keep(cover->stations[side].at[i]);
}

void cover_clear(Cover *cover) {
    VEC_CLEAR(cover->stations[SIDE_P]);
    VEC_CLEAR(cover->stations[SIDE_Q]);
}

void cover_from_given(Cover *result, const Cover *given, const Instance *instance) {
    cover_copy(result, given);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < given->stations[side].len; i++)
            result->stations[side].at[i] =
                instance_from_given(instance, side, given->stations[side].at[i]);
}
