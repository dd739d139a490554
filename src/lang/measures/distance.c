#include "lang/measures/distance.h"

#include "certificate/distances.h"
#include "lang/measures/measure.h"
#include "lang/proof/facts.h"

/* An exact value is looked for in a bracket whose width is one over this. If it is raised, each
 * value takes more decisions; if it is lowered, fewer values are recognised. */
enum { WIDTHS_IN_ONE = 1000000000 };

typedef struct {
    Measure measure;
    const Curve *curves[2];
    Distance distance;
} DistanceMeasure;

static void narrow(Program *program, Measure *measure, const Question *question) {
    Distance *d = &((DistanceMeasure *)measure)->distance;
    /* That no distance is negative needs no search. */
    if (question && real_sign(question->bound) < 0)
        return;
    /* Without a k the value is cheap, and says most about a claim that fails. */
    if ((!question || d->k == NONE) && !distance_is_exact(d))
        distance_narrow(d, real_ratio(program->pool, 1, WIDTHS_IN_ONE));
    if (!question)
        return;
    Verdict at_most = distance_decide(d, question->bound, false, NULL);
    if (at_most == VERDICT_NO || !relation_splits_below(question->relation))
        return;
    /* Staircases and cuttings are not sought in open disks, but one may fit a smaller radius. */
    Verdict below = distance_decide(d, question->bound, true, NULL);
    if (at_most == VERDICT_YES && below == VERDICT_UNKNOWN)
        distance_descend(d, question->bound);
}

static Bounds bounds(const Measure *measure) {
    return distance_bounds(&((const DistanceMeasure *)measure)->distance);
}

static void describe(Text *out, const Measure *measure, const Question *question) {
    const Distance *d = &((const DistanceMeasure *)measure)->distance;
    if (!question)
        distance_describe(out, d, NULL, VERDICT_UNKNOWN);
    else if (real_sign(question->bound) < 0)
        text_put(out, "a distance is never negative");
    else
        distance_describe(out, d, question->bound,
                          bounds_compare(distance_bounds(d), RELATION_LE, question->bound));
}

static bool can_state(Measure *measure, const Question *question) {
    return distance_can_state(&((DistanceMeasure *)measure)->distance, question->relation,
                              question->bound);
}

static bool state(Statement *statement, Measure *measure, const Fact *fact) {
    return statement_of_comparison(statement, &((DistanceMeasure *)measure)->distance,
                                   fact->question.relation, fact->question.bound);
}

static Scene scene(const Measure *measure, const Question *question) {
    const DistanceMeasure *m = (const DistanceMeasure *)measure;
    const Distance *d = &m->distance;
    Real eps = question->bound && real_sign(question->bound) >= 0 ? question->bound : NULL;
    Scene made = scene_of(m->curves[SIDE_P], m->curves[SIDE_Q], eps);
    if (!distance_is_attained(d))
        return made;
    const int sides[2] = {d->far_side, other_side(d->far_side)};
    for (int i = 0; i < 2; i++)
        scene_add_fault(&made, chain_point(d->instance.chains[sides[i]], d->place.on[sides[i]]));
    return made;
}

static void clear(Measure *measure) {
    distance_clear(&((DistanceMeasure *)measure)->distance);
}

static const MeasureKind kind = {
    .narrow = narrow,
    .bounds = bounds,
    .describe = describe,
    .can_state = can_state,
    .state = state,
    .scene = scene,
    .clear = clear,
};

bool distance_measure(Value *result, const Call *call, DistanceKind distance, size_t k) {
    static const struct {
        Topic topic;
        Lack lack;
    } kinds[] = {[DISTANCE_HAUSDORFF] = {.topic = TOPIC_HAUSDORFF},
                 [DISTANCE_DIRECTED] = {.topic = TOPIC_DIRECTED},
                 [DISTANCE_FRECHET] = {.topic = TOPIC_FRECHET},
                 [DISTANCE_DISCRETE] = {.topic = TOPIC_DISCRETE},
                 [DISTANCE_ROCK] = {.topic = TOPIC_ROCK, .lack = LACKS_ROCK},
                 [DISTANCE_STATION] = {.topic = TOPIC_STATION, .lack = LACKS_STATION},
                 [DISTANCE_CUT] = {.topic = TOPIC_CUT, .lack = LACKS_CUT},
                 [DISTANCE_WEAK] = {.topic = TOPIC_WEAK},
                 [DISTANCE_COVER] = {.topic = TOPIC_COVERING}};
    Program *program = call->program;
    const Curve *p = call_curve(call, 0), *q = call_curve(call, 1);
    /* With any number of moves, the rock climber distance is the Fréchet distance. */
    if (distance == DISTANCE_ROCK && k == NONE)
        distance = DISTANCE_FRECHET;
    DistanceMeasure *m = arena_alloc(&program->arena, 1, sizeof *m);
    *m = (DistanceMeasure){.curves = {p, q}};
    Distance *d = &m->distance;
    distance_init(d, distance, (Chain[]){curve_chain(p), curve_chain(q)}, k,
                  &program->options.solve);
    d->names[SIDE_P] = curve_name(p, "P");
    d->names[SIDE_Q] = curve_name(q, "Q");
    m->measure = (Measure){.kind = &kind,
                           .topic = kinds[distance].topic,
                           .k = k,
                           .subject = {.chains = d->instance.chains, .chain_count = 2},
                           .place = call->place,
                           .lack = kinds[distance].lack};
    return measure_adopt(result, program, &m->measure);
}
