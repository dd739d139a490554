#include "lang/measures/moves.h"

#include "certificate/distances.h"
#include "lang/measures/measure.h"

typedef struct {
    Measure measure;
    Distance pair; /* only for its chains and their sketches */
    Climb climb;
} MoveCount;

static void narrow(Program *program, Measure *measure, const Question *question) {
    MoveCount *m = (MoveCount *)measure;
    (void)question;
    if (m->climb.lower == m->climb.upper)
        return;
    Climb newer;
    rock_climb(&newer, m->pair.sketches, radius_of(measure->subject.eps), NONE,
               &program->options.solve.deadline);
    /* A climb that was stopped may know less than an earlier one, on which answers rest. */
    if (newer.lower >= m->climb.lower && newer.upper <= m->climb.upper) {
        climb_clear(&m->climb);
        m->climb = newer;
    } else {
        climb_clear(&newer);
    }
}

static Bounds bounds(const Measure *measure) {
    return climb_bounds(&((const MoveCount *)measure)->climb, real_pool(measure->subject.eps));
}

static void describe(Text *out, const Measure *measure, const Question *question) {
    const Climb *climb = &((const MoveCount *)measure)->climb;
    (void)question;
    if (climb->lower == NONE)
        text_put(out, "no staircase exists, with any number of moves");
    else if (climb->lower == climb->upper)
        text_printf(out, "the fewest moves are %zu", climb->lower);
    else
        text_printf(out, "at least %zu moves are needed", climb->lower);
    if (climb->lower < climb->upper && climb->upper != NONE)
        text_printf(out, ", and %zu suffice", climb->upper);
}

static bool state(Statement *statement, Measure *measure, const Fact *fact) {
    const MoveCount *m = (const MoveCount *)measure;
    (void)fact;
    statement_of_climb(statement, measure->subject.chains, measure->subject.eps, &m->climb);
    return true;
}

static void clear(Measure *measure) {
    MoveCount *m = (MoveCount *)measure;
    climb_clear(&m->climb);
    distance_clear(&m->pair);
}

static const MeasureKind kind = {
    .narrow = narrow,
    .bounds = bounds,
    .describe = describe,
    .state = state,
    .clear = clear,
};

bool moves_measure(Value *result, const Call *call, Real eps) {
    Program *program = call->program;
    const Chain chains[2] = {call_chain(call, 0), call_chain(call, 1)};
    MoveCount *m = arena_alloc(&program->arena, 1, sizeof *m);
    *m = (MoveCount){.climb = {.lower = 1, .upper = NONE}};
    distance_init(&m->pair, DISTANCE_ROCK, chains, NONE, &program->options.solve);
    m->measure =
        (Measure){.kind = &kind,
                  .topic = TOPIC_MOVES,
                  .k = NONE,
                  .subject = {.chains = m->pair.instance.chains, .chain_count = 2, .eps = eps},
                  .place = call->place};
    return measure_adopt(result, program, &m->measure);
}
