#include "distance/distance.h"

static inline bool takes_k(DistanceKind kind, size_t k) {
    if (kind == DISTANCE_STATION)
        return k >= 2 && k != NONE;
    if (kind == DISTANCE_CUT || kind == DISTANCE_COVER)
        return k >= 1 && k != NONE;
    return kind == DISTANCE_ROCK ? k >= 1 : k == NONE;
}

void distance_init(Distance *distance, DistanceKind kind, const Chain chains[2], size_t k,
                   const SolveOptions *options) {
    assert(takes_k(kind, k));
    Real zero = real_int(real_pool(chains[SIDE_P].at[0].x), 0);
    *distance = (Distance){.kind = kind,
                           .k = k,
                           .options = options,
                           .given = {chains[SIDE_P], chains[SIDE_Q]},
                           .names = {side_name(SIDE_P), side_name(SIDE_Q)},
                           .lower = zero,
                           .moves = {NONE, NONE}};
    instance_init(&distance->instance, chains[SIDE_P], chains[SIDE_Q], zero);
    for (int side = 0; side < 2; side++)
        sketch_init(&distance->sketches[side], distance->instance.chains[side]);
}

void distance_clear(Distance *distance) {
    for (int side = 0; side < 2; side++)
        sketch_clear(&distance->sketches[side]);
    solution_clear(&distance->last_yes.solution);
    solution_clear(&distance->last_no.solution);
    VEC_CLEAR(distance->matching);
    cutting_clear(&distance->cutting);
    instance_clear(&distance->instance);
}

CoveringTask distance_covering_task(const Distance *d) {
    assert(d->kind == DISTANCE_COVER);
    return (CoveringTask){.sketches = d->sketches,
                          .k = d->k,
                          .deadline = &d->options->deadline,
                          .threads = MAX_OF(d->options->threads, 1)};
}

bool distance_is_hausdorff(const Distance *d) {
    return d->kind == DISTANCE_HAUSDORFF || d->kind == DISTANCE_DIRECTED;
}

Bounds distance_bounds(const Distance *d) {
    assert(d->upper || !d->below);
    return (Bounds){.lower = d->lower,
                    .upper = d->upper,
                    .excludes_lower = d->above && real_cmp(d->above, d->lower) == 0,
                    .excludes_upper = d->below && real_cmp(d->below, d->upper) == 0};
}

bool distance_is_exact(const Distance *d) {
    return d->upper && real_cmp(d->lower, d->upper) == 0;
}

bool distance_is_attained(const Distance *d) {
    return d->k == NONE && d->place.on[SIDE_P].fraction && distance_is_exact(d);
}

Real distance_parameter(const Distance *d, int side) {
    return position_parameter(instance_to_given(&d->instance, side, d->place.on[side]));
}
