#include "lang/scene.h"

#include <assert.h>

Scene scene_of(const Curve *p, const Curve *q, Real eps) {
    Scene scene = {.curves = {p, q}, .eps = eps};
    scene.chains[SIDE_P] = curve_chain(p);
    if (q)
        scene.chains[SIDE_Q] = curve_chain(q);
    return scene;
}

void scene_add_fault(Scene *scene, Point fault) {
    assert(scene->fault_count < COUNT_OF(scene->faults));
    scene->faults[scene->fault_count++] = fault;
}

void scene_set_solution(Scene *scene, const Instance *instance, const Solution *solution) {
    scene->chains[SIDE_P] = instance->chains[SIDE_P];
    scene->chains[SIDE_Q] = instance->chains[SIDE_Q];
    scene->instance = instance;
    scene->has_terms = !instance->plain;
    scene->cover = solution->upper != NONE ? &solution->cover : NULL;
    bool has_rows = !solution->impossible && solution->refutation.rows.len > 0;
    scene->refutation = has_rows ? &solution->refutation : NULL;
    if (solution->impossible && solution->witness.fraction) {
        scene->faults[0] = chain_point(instance->chains[solution->witness_side], solution->witness);
        scene->fault_count = 1;
    }
}

uint8_t scene_term(const Scene *scene, int side, size_t part) {
    if (!scene->has_terms || part >= scene->instance->terms[side].len)
        return 0;
    return scene->instance->terms[side].at[part];
}

bool scene_is_gap(const Scene *scene, int side, size_t edge) {
    return (scene_term(scene, side, part_of_edge(edge)) & TERM_GAP) != 0;
}

bool scene_demands(const Scene *scene, int side, size_t pitch) {
    const Position *ends = &scene->cover->stations[side].at[pitch];
    return !scene->has_terms || instance_demands(scene->instance, side, ends[0], ends[1]);
}
