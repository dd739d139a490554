#include "lang/scene.h"

Scene scene_of(const Curve *p, const Curve *q, Real eps) {
    return (Scene){.chains = {curve_chain(p), q ? curve_chain(q) : (Chain){NULL, 0}},
                   .curves = {p, q},
                   .eps = eps};
}

void scene_set_solution(Scene *scene, const Instance *instance, const Solution *solution) {
    scene->chains[0] = instance->chains[0];
    scene->chains[1] = instance->chains[1];
    scene->has_terms = !instance->plain;
    scene->cover = solution->upper != NONE ? &solution->cover : NULL;
    scene->refutation =
        !solution->impossible && solution->refutation.rows.len ? &solution->refutation : NULL;
    if (solution->impossible && solution->witness.fraction) {
        scene->faults[0] = chain_point(instance->chains[solution->witness_side], solution->witness);
        scene->fault_count = 1;
    }
}
