/* belay_segments */
#include "certificate/segments.h"
#include "api/claim.h"
#include "api/query.h"
#include "api/results.h"
#include "segment/approximate.h"
#include "segment/least.h"

typedef struct {
    const BelaySegmentsQuery *given;
    BelaySegments *result;
    Segments segments;
    size_t budget; /* or NONE */
    SegmentCover cover;
    Verdict verdict;
    Text witness; /* with --cover */
} Query;

/* With no budget, yes means that the command found what it was asked for. */
static Verdict judge(const Query *q, RealPool *pool) {
    const SegmentCover *cover = &q->cover;
    if (q->budget != NONE)
        return bounds_within(segment_cover_bounds(cover, pool), q->budget);
    if (cover->impossible)
        return VERDICT_NO;
    return verdict_of(q->given->approx || cover->lower == cover->upper, false);
}

static json_t *json_of_query(const Query *q) {
    json_t *result = json_object();
    json_object_set_new(result, "lower",
                        json_of_count(q->cover.impossible ? NONE : q->cover.lower));
    json_object_set_new(result, "upper", json_of_count(q->cover.upper));
    if (q->budget != NONE)
        json_object_set_new(result, "verdict", json_string(verdict_word(q->verdict)));
    if (q->witness.len > 0)
        json_object_set_new(result, "witness", json_of_string(q->witness.at));
    return result;
}

static void describe(Text *out, const Query *q) {
    if (q->budget != NONE || q->verdict == VERDICT_UNKNOWN)
        text_printf(out, "%s: ", verdict_word(q->verdict));
    segment_cover_describe(out, &q->cover, &q->segments);
    text_printf(out, "\n%s", text_string(&q->witness));
}

static void certify(Text *certificate, const Query *q) {
    Statement statement = {0};
    statement_of_segments(&statement, &q->cover, &q->segments);
    statement_certificate(certificate, &statement);
    statement_clear(&statement);
}

static void publish(Query *q, Belay *b) {
    Text text = {0}, certificate = {0};
    if (q->given->cover && !q->cover.impossible)
        segment_cover_write(&q->witness, &q->cover, &q->segments);
    describe(&text, q);
    if (q->given->certificate)
        certify(&certificate, q);
    q->result = result_alloc(b, 1, sizeof *q->result);
    q->result->report = (BelayReport){result_text(b, &text), result_json(b, json_of_query(q)),
                                      result_text(b, &certificate)};
    q->result->lower = q->cover.impossible ? BELAY_NONE : q->cover.lower;
    q->result->upper = q->cover.upper;
    q->result->cover = result_text(b, &q->witness);
}

static BelayVerdict answer(Query *q, Belay *b) {
    RealScope scope = real_scope_open(b->pool);
    segment_cover_approximate(&q->cover, &q->segments);
    if (!q->given->approx)
        segment_cover_least(&q->cover, &q->segments, &b->solve.deadline);
    q->verdict = judge(q, b->pool);
    publish(q, b);
    bool holds = session_numbers_hold(b);
    segment_cover_clear(&q->cover);
    real_scope_close(b->pool, scope);
    return holds ? verdict_published(q->verdict) : BELAY_ERROR;
}

static BelayVerdict find_segments(Belay *b, void *arguments) {
    Query *q = arguments;
    bool is_read =
        query_count(&q->budget, b, "-k", q->given->k) &&
        program_segments(&q->segments, b->program, session_origin(b), session_error(b)) &&
        session_numbers_hold(b);
    BelayVerdict verdict = is_read ? answer(q, b) : session_failure(b);
    segments_clear(&q->segments);
    return verdict;
}

BelayVerdict belay_segments(Belay *b, const BelaySegmentsQuery *query,
                            const BelaySegments **result) {
    Query q = {.given = query, .budget = NONE};
    BelayVerdict verdict = session_call(b, find_segments, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}
