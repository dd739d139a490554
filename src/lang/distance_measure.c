/* A distance in the language, computed only as far as a comparison needs. */
#include "lang/measure.h"

bool distance_measure_new(Value *result, const Call *call, DistanceKind kind, size_t k) {
    Program *program = call->program;
    const Curve *p = call->args[0].value.curve, *q = call->args[1].value.curve;
    Measure *measure = arena_alloc(&program->arena, 1, sizeof *measure);
    Distance *d = arena_alloc(&program->arena, 1, sizeof *d);
    *measure = (Measure){.question = {{p, q}, NULL, call->place}, .distance = d};
    distance_init(d, kind, (Chain[]){curve_chain(p), curve_chain(q)}, k, &program->options.solve);
    d->names[0] = curve_name(p, "P");
    d->names[1] = curve_name(q, "Q");
    VEC_PUSH(program->measures, measure);
    *result = (Value){.kind = VALUE_MEASURE, .measure = measure};
    return spend(program, call->place, 100 + 4 * (p->vertices.len + q->vertices.len));
}

/* One distance may be compared with several numbers, and each comparison has its certificate. */
static void consult(Program *program, const Measure *measure, Real eps) {
    const Measure *last = program->consulted.len ? VEC_LAST(program->consulted) : NULL;
    if (last && last->distance == measure->distance && last->question.eps == eps)
        return;
    Measure *asked = arena_copy(&program->arena, measure, 1, sizeof *asked);
    asked->question.eps = eps;
    measure_consult(program, asked);
}

/* Tells a listener the question. False if claims are only being listed. */
static bool ask(Program *program, const Measure *measure, Real eps) {
    if (program->options.on_question && eps) {
        Instance instance = measure->distance->instance;
        instance.eps = radius_of(eps);
        program->options.on_question(program->options.context, &instance, measure->question.place);
    }
    return program->options.claims != CLAIMS_LIST || !program->judging;
}

static const char *describe(Program *program, const Distance *d, Real eps, Verdict verdict) {
    Text reason = {0};
    distance_describe(&reason, d, eps, verdict);
    return intern(program, &reason);
}

bool compare_distance(Value *result, Program *program, Measure *measure, Relation relation,
                      Real bound) {
    Distance *d = measure->distance;
    *result = value_truth(relation_holds(relation, 1), "a distance is never negative");
    if (real_sign(bound) < 0)
        return true;
    Verdict at_most = VERDICT_UNKNOWN, below = VERDICT_UNKNOWN;
    if (ask(program, measure, bound)) {
        /* Without a k the value is cheap, and says most about a claim that fails. */
        if (d->k == NONE && !distance_is_exact(d))
            distance_narrow(d, bound);
        at_most = distance_decide(d, bound, false, NULL);
        if (at_most == VERDICT_NO || relation_splits_below(relation))
            below = distance_decide(d, bound, true, NULL);
    }
    /* No certificate says "less than", but one of the value implies it. */
    consult(program, measure, below == VERDICT_YES && d->k == NONE ? NULL : bound);
    *result = (Value){.kind = VALUE_TRUTH,
                      .verdict = bounds_compare(distance_bounds(d), relation, bound),
                      .reason = describe(program, d, bound, at_most)};
    return spend(program, measure->question.place, 0);
}

bool distance_value(Value *result, Program *program, Measure *measure, Place place) {
    Distance *d = measure->distance;
    consult(program, measure, NULL);
    if (ask(program, measure, NULL) && !distance_is_exact(d))
        distance_narrow(d, real_ratio(program->pool, 1, 1000000000));
    if (!spend(program, place, 0))
        return false;
    if (!distance_is_exact(d))
        return undecided(program, place, describe(program, d, NULL, VERDICT_UNKNOWN));
    return number_result(result, program, place, d->lower);
}
