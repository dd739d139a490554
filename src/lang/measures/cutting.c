#include "lang/measures/cutting.h"

#include "certificate/distances.h"
#include "lang/measures/measure.h"

typedef struct {
    Measure measure;
    const Deadline *deadline;
    Instance instance; /* only for the chains without repeats */
    Cutting cutting;   /* of those */
    Real value;        /* or NULL */
    size_t worst;      /* a piece that is so far from its partner */
} CuttingMeasure;

static void narrow(Program *program, Measure *measure, const Question *question) {
    CuttingMeasure *m = (CuttingMeasure *)measure;
    (void)question;
    if (m->value)
        return;
    Real greatest = real_int(program->pool, 0);
    for (size_t i = 0; i < m->cutting.partner.len; i++) {
        Real squared = cutting_distance(&m->cutting, m->instance.chains, i, m->deadline);
        if (!squared)
            return;
        if (i == 0 || real_cmp(squared, greatest) > 0) {
            greatest = squared;
            m->worst = i;
        }
    }
    m->value = real_sqrt(greatest);
}

static Bounds bounds(const Measure *measure) {
    const CuttingMeasure *m = (const CuttingMeasure *)measure;
    return (Bounds){.lower = m->value ? m->value : real_int(m->instance.pool, 0),
                    .upper = m->value};
}

static void describe(Text *out, const Measure *measure, const Question *question) {
    const CuttingMeasure *m = (const CuttingMeasure *)measure;
    (void)question;
    if (!m->value) {
        text_put(out, deadline_cause(m->deadline));
        return;
    }
    text_put(out, "the greatest distance is ");
    real_describe(out, m->value);
    text_printf(out, ", from piece %zu of P to piece %zu of Q, counted from 0", m->worst,
                m->cutting.partner.at[m->worst]);
}

static bool can_state(Measure *measure, const Question *question) {
    (void)question;
    return ((const CuttingMeasure *)measure)->value != NULL;
}

static bool state(Statement *statement, Measure *measure, const Fact *fact) {
    const CuttingMeasure *m = (const CuttingMeasure *)measure;
    (void)fact;
    return statement_of_cutting(statement, m->instance.chains, &m->cutting, m->value, m->worst,
                                m->deadline);
}

static void clear(Measure *measure) {
    CuttingMeasure *m = (CuttingMeasure *)measure;
    cutting_clear(&m->cutting);
    instance_clear(&m->instance);
}

static const MeasureKind kind = {
    .narrow = narrow,
    .bounds = bounds,
    .describe = describe,
    .can_state = can_state,
    .state = state,
    .clear = clear,
};

bool cutting_measure(Value *result, const Call *call, const Curve *const curves[2],
                     Cutting cutting) {
    Program *program = call->program;
    CuttingMeasure *m = arena_alloc(&program->arena, 1, sizeof *m);
    *m = (CuttingMeasure){.deadline = &program->options.solve.deadline, .cutting = cutting};
    instance_init(&m->instance, curve_chain(curves[SIDE_P]), curve_chain(curves[SIDE_Q]),
                  real_int(program->pool, 0));
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < cutting.cuts[side].len; i++)
            cutting.cuts[side].at[i] =
                instance_from_given(&m->instance, side, cutting.cuts[side].at[i]);
    m->measure = (Measure){.kind = &kind,
                           .topic = TOPIC_CUTTING,
                           .k = NONE,
                           .subject = {.chains = m->instance.chains,
                                       .chain_count = 2,
                                       .divisions = m->cutting.cuts,
                                       .partners = &m->cutting.partner},
                           .place = call->place,
                           .lack = LACKS_STOPPED};
    return measure_adopt(result, program, &m->measure);
}
