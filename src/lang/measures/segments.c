#include "lang/measures/segments.h"

#include "certificate/segments.h"
#include "lang/measures/measure.h"
#include "segment/approximate.h"
#include "segment/least.h"

typedef struct {
    Measure measure;
    RealPool *pool;
    Segments segments;
    SegmentCover cover;
    bool searched;
} SegmentCount;

static void narrow(Program *program, Measure *measure, const Question *question) {
    SegmentCount *m = (SegmentCount *)measure;
    (void)question;
    if (m->searched)
        return;
    segment_cover_approximate(&m->cover, &m->segments);
    segment_cover_least(&m->cover, &m->segments, &program->options.solve.deadline);
    m->searched = true;
}

static Bounds bounds(const Measure *measure) {
    const SegmentCount *m = (const SegmentCount *)measure;
    return segment_cover_bounds(&m->cover, m->pool);
}

static void describe(Text *out, const Measure *measure, const Question *question) {
    const SegmentCount *m = (const SegmentCount *)measure;
    (void)question;
    segment_cover_describe(out, &m->cover, &m->segments);
}

/* Until the search has weights, the lower bound is the approximation's, which has no proof. */
static bool can_state(Measure *measure, const Question *question) {
    const SegmentCount *m = (const SegmentCount *)measure;
    if (m->cover.scale > 0 || !question->bound)
        return true;
    Bounds stated = bounds_of_count(m->pool, 0, m->cover.upper, m->cover.impossible);
    return bounds_compare(stated, question->relation, question->bound) != VERDICT_UNKNOWN;
}

static bool state(Statement *statement, Measure *measure, const Fact *fact) {
    const SegmentCount *m = (const SegmentCount *)measure;
    (void)fact;
    statement_of_segments(statement, &m->cover, &m->segments);
    return true;
}

static void clear(Measure *measure) {
    SegmentCount *m = (SegmentCount *)measure;
    segment_cover_clear(&m->cover);
    segments_clear(&m->segments);
}

static const MeasureKind kind = {
    .narrow = narrow,
    .bounds = bounds,
    .describe = describe,
    .can_state = can_state,
    .state = state,
    .clear = clear,
};

bool segments_measure(Value *result, const Call *call, Segments segments) {
    Program *program = call->program;
    SegmentCount *m = arena_alloc(&program->arena, 1, sizeof *m);
    *m = (SegmentCount){.pool = program->pool, .segments = segments};
    m->measure = (Measure){.kind = &kind,
                           .topic = TOPIC_SEGMENTS,
                           .k = NONE,
                           .subject = subject_of_segments(&program->arena, &m->segments),
                           .place = call->place,
                           .lack = LACKS_STOPPED};
    return measure_adopt(result, program, &m->measure);
}
