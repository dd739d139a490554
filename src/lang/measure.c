/* stations(P, Q, eps), computed only as far as a comparison needs. */
#include "lang/measure.h"

#include "certificate/distances.h"

bool measure_new(Value *result, Program *program, Question question, const Terms terms[2]) {
    Measure *measure = arena_alloc(&program->arena, 1, sizeof *measure);
    *measure = (Measure){.question = question};
    Chain p = curve_chain(question.curves[0]), q = curve_chain(question.curves[1]);
    instance_init(&measure->instance, p, q, question.eps);
    VEC_PUSH(program->measures, measure);
    measure->contradictory = terms && !instance_set_terms(&measure->instance, terms);
    measure->solution = solution_trivial(&measure->instance);
    measure->searched = measure->solution.impossible = measure->contradictory;
    if (program->options.on_question)
        program->options.on_question(program->options.context, &measure->instance, question.place);
    *result = (Value){.kind = VALUE_MEASURE, .measure = measure};
    return spend(program, question.place, 100 + 4 * (p.len + q.len));
}

void measure_free(Measure *measure) {
    if (measure->distance)
        distance_clear(measure->distance);
    solution_clear(&measure->solution);
    instance_clear(&measure->instance);
}

void measure_consult(Program *program, Measure *measure) {
    if (program->consulted.len == 0 || VEC_LAST(program->consulted) != measure)
        VEC_PUSH(program->consulted, measure);
}

static bool search(Program *program, Measure *measure, Goal goal) {
    Solution *known = &measure->solution;
    measure_consult(program, measure);
    known->stopped = NULL;
    if ((program->options.claims == CLAIMS_LIST && program->judging) ||
        (measure->searched && solution_meets(known, goal)))
        return true;
    Solution newer;
    solve(&newer, &measure->instance, goal, &program->options.solve);
    solution_merge(known, &newer);
    measure->searched = true;
    return spend(program, measure->question.place, 0);
}

static void names_and_chains(const char *names[2], Chain chains[2], const Measure *measure) {
    for (int side = 0; side < 2; side++) {
        names[side] = curve_name(measure->question.curves[side], side ? "Q" : "P");
        chains[side] = curve_chain(measure->question.curves[side]);
    }
}

static const char *describe(Program *program, const Measure *measure, bool with_cover) {
    if (measure->contradictory)
        return "no cover exists: a station is both forced and forbidden";
    Text reason = {0};
    solution_describe(&reason, &measure->solution, &measure->instance);
    if (measure->solution.impossible) {
        const char *names[2];
        Chain chains[2];
        names_and_chains(names, chains, measure);
        text_put(&reason, "\n");
        solution_explain_impossible(&reason, &measure->solution, &measure->instance, chains, names);
    } else if (with_cover) {
        cover_describe(&reason, &measure->solution.cover, &measure->instance);
    }
    return intern(program, &reason);
}

/* The floor of x, within 0 and a count that no search reaches. */
static size_t count_below(Real x) {
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, x);
    size_t count = fmpz_sgn(floor) < 0 ? 0 : fmpz_bits(floor) > 60 ? NONE / 4 : fmpz_get_ui(floor);
    fmpz_clear(floor);
    return count;
}

/* With no cover, the least number of pitches counts as infinite. */
static bool compare_stations(Value *result, Program *program, Measure *measure, Relation relation,
                             Real bound) {
    size_t at_most = count_below(bound), below = at_most;
    if (at_most > 0 && real_cmp_int(bound, (slong)at_most) == 0)
        below = at_most - 1;
    Goal goal = {relation_splits_below(relation) ? below : at_most,
                 relation_splits_above(relation) ? at_most : below};
    if (!search(program, measure, goal))
        return false;
    Bounds bounds = solution_bounds(&measure->solution, program->pool);
    Verdict verdict = bounds_compare(bounds, relation, bound);
    bool by_cover = verdict == VERDICT_NO && relation_holds(relation, 1);
    *result = (Value){
        .kind = VALUE_TRUTH, .verdict = verdict, .reason = describe(program, measure, by_cover)};
    return true;
}

bool measure_compare(Value *result, Program *program, Measure *measure, Relation relation,
                     Real bound) {
    return !measure->distance ? compare_stations(result, program, measure, relation, bound)
                              : compare_distance(result, program, measure, relation, bound);
}

bool measure_value(Value *result, Program *program, Measure *measure, Place place,
                   const char *instead) {
    if (measure->distance)
        return distance_value(result, program, measure, place);
    if (!search(program, measure, GOAL_LEAST))
        return false;
    const Solution *s = &measure->solution;
    *result = (Value){.kind = VALUE_STRING, .string = instead};
    if (s->impossible)
        return instead ||
               FAIL(program, place, "this has no value: %s", describe(program, measure, false));
    if (s->lower != s->upper)
        return undecided(program, place, describe(program, measure, false));
    *result = value_number(real_int(program->pool, (slong)s->lower));
    return true;
}

/* Any lower bound meets the first goal, so that search ends once it knows whether covers exist at
 * all. Where stations are forbidden, it takes a cover to know. */
bool measure_coverable(Value *result, Program *program, Measure *measure) {
    const Solution *s = &measure->solution;
    if (!search(program, measure, (Goal){0, 0}) ||
        (!s->coverable && !search(program, measure, (Goal){NONE - 1, NONE})))
        return false;
    *result =
        (Value){.kind = VALUE_TRUTH,
                .verdict = verdict_of(s->coverable, s->impossible),
                .reason = s->coverable ? "some cover exists" : describe(program, measure, false)};
    return true;
}

void measure_add_cover(Program *program, Measure *measure, const Cover *cover) {
    Solution given = solution_trivial(&measure->instance);
    cover_from_given(&given.cover, cover, &measure->instance);
    given.upper = cover_pitches(cover);
    solution_merge(&measure->solution, &given);
    measure_consult(program, measure);
}

Scene measure_scene(const Measure *measure) {
    if (measure->certificate)
        return (Scene){0};
    const Question *q = &measure->question;
    const Distance *d = measure->distance;
    Scene scene = scene_of(q->curves[0], q->curves[1], q->eps);
    if (!d)
        scene_set_solution(&scene, &measure->instance, &measure->solution);
    for (int i = 0; d && distance_is_attained(d) && i < 2; i++)
        scene.faults[scene.fault_count++] =
            chain_point(d->instance.chains[d->far_side ^ i], d->place.on[d->far_side ^ i]);
    return scene;
}

bool measure_certificate(Text *out, const Measure *measure) {
    if (measure->certificate) {
        text_put(out, measure->certificate);
        return true;
    }
    Distance *d = measure->distance;
    if (d)
        return distance_certify(out, d, measure->question.eps);
    const Solution *s = &measure->solution;
    bool proves_something = !measure->contradictory && (s->impossible || s->upper != NONE ||
                                                        s->lower > measure->instance.fixed);
    if (proves_something)
        certificate_write(out, &measure->instance, s);
    return proves_something;
}
