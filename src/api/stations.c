/* belay_stations */
#include "certificate/stations.h"
#include "api/claim.h"
#include "api/cover_json.h"
#include "api/query.h"
#include "api/results.h"
#include "lang/stations.h"
#include "station/cover_text.h"

typedef struct {
    const BelayStationsQuery *given;
    const BelayStations *result;
    Chain chains[2];
    Instance instance;
    Solution solution;
    size_t budget; /* or NONE */
} Query;

/* With no budget, yes means that the command found what it was asked for. */
static Verdict query_verdict(const Query *q) {
    const Solution *s = &q->solution;
    if (q->budget != NONE)
        return solution_within(s, &q->instance, q->budget);
    if (q->given->approx)
        return verdict_of(s->upper != NONE, s->impossible);
    return verdict_of(s->lower == s->upper, s->impossible);
}

static Real parameter_of(const Query *q, int side, Position position) {
    return position_parameter(instance_to_given(&q->instance, side, position));
}

static json_t *parameters_json(const Query *q) {
    json_t *cover = json_object();
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &q->solution.cover.stations[side];
        json_t *list = json_array();
        for (size_t i = 0; i < stations->len; i++)
            json_array_append_new(list, json_of_real(parameter_of(q, side, stations->at[i])));
        json_object_set_new(cover, side_name(side), list);
    }
    return cover;
}

static json_t *stations_json(const Query *q) {
    Arena arena = {0};
    WrittenCover blank = {0};
    for (int side = 0; side < 2; side++)
        blank.curves[side] = curve_new(&arena, q->chains[side].at, q->chains[side].len);
    json_t *stations =
        cover_json(written_from_search(&arena, &blank, &q->instance, &q->solution.cover),
                   q->instance.eps.length);
    arena_clear(&arena);
    return stations;
}

static json_t *json_of_query(const Query *q, const char *reason) {
    const Solution *s = &q->solution;
    json_t *result = json_object();
    if (q->budget != NONE)
        json_object_set_new(result, "verdict", json_string(verdict_word(query_verdict(q))));
    json_object_set_new(result, "lower", json_of_count(s->impossible ? NONE : s->lower));
    json_object_set_new(result, "upper", json_of_count(s->upper));
    if (q->given->approx && s->coverable)
        json_object_set_new(result, "separable",
                            json_pack("{so so}", "P", json_of_count(s->separable[SIDE_P]), "Q",
                                      json_of_count(s->separable[SIDE_Q])));
    if (s->stopped)
        json_object_set_new(result, "stopped", json_string(s->stopped));
    if (s->impossible)
        json_object_set_new(result, "witness",
                            json_pack("{ss so so}", "curve", side_name(s->witness_side), "at",
                                      json_of_real(parameter_of(q, s->witness_side, s->witness)),
                                      "reason", json_of_string(reason)));
    if (q->given->leeways && s->upper != NONE) {
        json_object_set_new(result, "cover", parameters_json(q));
        json_object_set_new(result, "stations", stations_json(q));
    }
    return result;
}

static void describe(Text *out, const Query *q, const char *reason) {
    if (q->budget != NONE || query_verdict(q) == VERDICT_UNKNOWN)
        text_printf(out, "%s: ", verdict_word(query_verdict(q)));
    solution_describe(out, &q->solution, &q->instance);
    text_put(out, "\n");
    if (q->given->approx && q->solution.coverable)
        text_printf(out, "    with centres anywhere, P needs %zu pitches and Q needs %zu\n",
                    q->solution.separable[SIDE_P], q->solution.separable[SIDE_Q]);
    text_indent(out, reason);
}

static void publish_cover(BelayStations *result, Belay *b, const Query *q) {
    Text source = {0};
    cover_write(&source, &q->solution.cover, &q->instance);
    result->cover = result_text(b, &source);
    for (int side = 0; side < 2; side++) {
        const Positions *found = &q->solution.cover.stations[side];
        BelayStation *stations = result_alloc(b, found->len, sizeof *stations);
        for (size_t i = 0; i < found->len; i++) {
            Position at = instance_to_given(&q->instance, side, found->at[i]);
            stations[i] = (BelayStation){result_number(b, position_parameter(at)),
                                         result_point(b, chain_point(q->chains[side], at))};
        }
        result->stations[side] = stations;
        result->station_counts[side] = found->len;
    }
}

static const BelayStations *publish(Belay *b, const Query *q) {
    static const char *const names[2] = {"P", "Q"};
    const Solution *s = &q->solution;
    BelayStations *result = result_alloc(b, 1, sizeof *result);
    *result = (BelayStations){
        .lower = s->impossible ? BELAY_NONE : s->lower, .upper = s->upper, .stopped = s->stopped};
    Text reason = {0}, text = {0}, certificate = {0};
    if (s->impossible)
        solution_explain_impossible(&reason, s, &q->instance, q->chains, names);
    if (q->given->certificate)
        certificate_write(&certificate, &q->instance, s);
    describe(&text, q, text_string(&reason));
    if (q->given->cover && s->upper != NONE) {
        publish_cover(result, b, q);
        text_put(&text, result->cover);
    }
    result->report =
        (BelayReport){result_text(b, &text), result_json(b, json_of_query(q, text_string(&reason))),
                      result_text(b, &certificate)};
    text_clear(&reason);
    return result;
}

static BelayVerdict find_stations(Belay *b, void *arguments) {
    Query *q = arguments;
    const BelayStationsQuery *given = q->given;
    Real eps = NULL;
    if (!query_needs(b, "--eps", given->eps, "1") ||
        !query_pair(q->chains, b, given->p, given->q) ||
        !query_number(&eps, b, "--eps", given->eps) || !query_count(&q->budget, b, "-k", given->k))
        return session_failure(b);
    RealScope scope = real_scope_open(b->pool);
    instance_init(&q->instance, q->chains[SIDE_P], q->chains[SIDE_Q], eps);
    Goal goal = q->budget == NONE ? GOAL_LEAST : goal_of_budget(q->budget);
    if (given->approx && given->certificate)
        solve_approximately_with_proof(&q->solution, &q->instance, &b->solve);
    else if (given->approx)
        solve_approximately(&q->solution, &q->instance, &b->solve);
    else
        solve(&q->solution, &q->instance, goal, &b->solve);
    q->result = publish(b, q);
    Verdict verdict = query_verdict(q);
    bool holds = session_numbers_hold(b);
    solution_clear(&q->solution);
    instance_clear(&q->instance);
    real_scope_close(b->pool, scope);
    return holds ? verdict_published(verdict) : BELAY_ERROR;
}

BelayVerdict belay_stations(Belay *b, const BelayStationsQuery *query,
                            const BelayStations **result) {
    Query q = {.given = query, .budget = NONE};
    BelayVerdict verdict = session_call(b, find_stations, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}
