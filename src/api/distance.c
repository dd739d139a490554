/* belay_distance */
#include <string.h>

#include "api/claim.h"
#include "api/events.h"
#include "api/query.h"
#include "api/results.h"
#include "certificate/distances.h"

#define DEFAULT_WIDTH "1e-9"

typedef enum { K_REFUSED, K_OPTIONAL, K_NEEDED } KUse;

typedef struct {
    const char *name;
    DistanceKind kind;
    KUse k_use;
    size_t least_k;
} NamedMeasure;

static const NamedMeasure measures[] = {
    {"hausdorff", DISTANCE_HAUSDORFF, .k_use = K_REFUSED},
    {"frechet", DISTANCE_FRECHET, .k_use = K_REFUSED},
    {"discrete-frechet", DISTANCE_DISCRETE, .k_use = K_REFUSED},
    {"weak-frechet", DISTANCE_WEAK, .k_use = K_REFUSED},
    {"rock", DISTANCE_ROCK, .k_use = K_OPTIONAL, .least_k = 1},
    {"station", DISTANCE_STATION, .k_use = K_NEEDED, .least_k = 2},
    {"cut", DISTANCE_CUT, .k_use = K_NEEDED, .least_k = 1},
    {"cover", DISTANCE_COVER, .k_use = K_NEEDED, .least_k = 1},
};

typedef struct {
    const BelayDistanceQuery *given;
    BelayDistance *result;
    Distance distance;
    Real eps; /* or NULL, for the value */
    Verdict verdict;
    Text witness;
} Query;

static json_t *bound_json(const Distance *d, void (*format)(Text *, const Distance *)) {
    Text text = {0};
    format(&text, d);
    json_t *bound = json_of_string(text.at);
    text_clear(&text);
    return bound;
}

static json_t *json_of_query(const Query *q) {
    const Distance *d = &q->distance;
    json_t *result = json_object();
    if (q->eps)
        json_object_set_new(result, "verdict", json_string(verdict_word(q->verdict)));
    json_object_set_new(result, "lower", bound_json(d, distance_format_lower));
    json_object_set_new(result, "upper",
                        d->upper ? bound_json(d, distance_format_upper) : json_null());
    json_object_set_new(result, "exact",
                        distance_is_exact(d) ? json_of_real(d->lower) : json_null());
    if (distance_is_attained(d))
        json_object_set_new(result, "at",
                            json_pack("{so so}", "P", json_of_real(distance_parameter(d, SIDE_P)),
                                      "Q", json_of_real(distance_parameter(d, SIDE_Q))));
    if (d->moves.lower != NONE)
        json_object_set_new(result, "moves",
                            json_pack("{so so}", "lower", json_of_count(d->moves.lower), "upper",
                                      json_of_count(d->moves.upper)));
    if (q->witness.len > 0)
        json_object_set_new(result, "witness", json_of_string(q->witness.at));
    return result;
}

static void describe(Text *out, const Query *q) {
    if (q->eps || q->verdict == VERDICT_UNKNOWN)
        text_printf(out, "%s: ", verdict_word(q->verdict));
    distance_describe(out, &q->distance, q->eps, q->verdict);
    text_printf(out, "\n%s", text_string(&q->witness));
}

static void decide(Query *q, Real width) {
    Distance *d = &q->distance;
    Text *witness = q->given->witness ? &q->witness : NULL;
    if (q->eps) {
        d->keeps_matching = q->given->certificate;
        q->verdict = distance_decide(d, q->eps, false, witness);
        return;
    }
    q->verdict = distance_narrow(d, width) ? VERDICT_YES : VERDICT_UNKNOWN;
    /* Only a decision gives a witness, and one at the upper bound is a yes. */
    if (witness && d->upper)
        distance_decide(d, d->upper, false, witness);
}

static const char *certify(Belay *b, Query *q) {
    Text certificate = {0};
    if (distance_certify(&certificate, &q->distance, q->eps))
        return result_text(b, &certificate);
    text_clear(&certificate);
    if (q->verdict == VERDICT_NO && q->distance.kind == DISTANCE_CUT)
        events_note(b, "note: no certificate was written, as a search of the cuts has none");
    else
        events_note(b, "note: no certificate was written, as the search stopped short");
    return NULL;
}

static void publish(BelayDistance *result, Belay *b, Query *q) {
    const Distance *d = &q->distance;
    Text text = {0};
    describe(&text, q);
    result->report.text = result_text(b, &text);
    result->report.json = result_json(b, json_of_query(q));
    result->lower = result_number(b, d->lower);
    result->upper = result_number(b, d->upper);
    result->value = distance_is_exact(d) ? result->lower : result_number(b, NULL);
    for (int side = 0; side < 2; side++)
        result->at[side] =
            result_number(b, distance_is_attained(d) ? distance_parameter(d, side) : NULL);
    result->witness = result_text(b, &q->witness);
}

static bool answer(Belay *b, Query *q, Real width) {
    if (!session_numbers_hold(b))
        return false;
    q->result = result_alloc(b, 1, sizeof *q->result);
    decide(q, width);
    if (q->given->certificate)
        q->result->report.certificate = certify(b, q);
    if (!session_numbers_hold(b))
        return false;
    publish(q->result, b, q);
    return session_numbers_hold(b);
}

static bool options_fit(Belay *b, const BelayDistanceQuery *given, const NamedMeasure *measure,
                        size_t k) {
    Text *error = session_error(b);
    if (given->directed && measure->kind != DISTANCE_HAUSDORFF)
        return text_fail(error, "--directed is for hausdorff, not %s", measure->name);
    if (k != NONE && measure->k_use == K_REFUSED)
        return text_fail(error, "%s takes no -k", measure->name);
    if (measure->k_use == K_NEEDED && !query_needs(b, "-k", given->k, "3"))
        return false;
    if (k != NONE && k < measure->least_k)
        return text_fail(error, "%s needs a -k of at least %zu", measure->name, measure->least_k);
    return true;
}

static const NamedMeasure *find_measure(const char *name, Text *error) {
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        if (strcmp(measures[i].name, name) == 0)
            return &measures[i];
    text_printf(error, "there is no measure '%s'; there are", name);
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        text_printf(error, "%s %s", i > 0 ? "," : "", measures[i].name);
    return NULL;
}

static BelayVerdict check_measure(Belay *b, void *name) {
    return session_done(find_measure(*(const char **)name, session_error(b)) != NULL);
}

bool belay_is_measure(Belay *b, const char *name) {
    return session_call(b, check_measure, &name) == BELAY_YES;
}

static BelayVerdict measure_curves(Belay *b, void *arguments) {
    Query *q = arguments;
    const BelayDistanceQuery *given = q->given;
    const NamedMeasure *measure =
        find_measure(given->measure ? given->measure : "", session_error(b));
    Chain chains[2];
    size_t k = NONE;
    Real width = NULL;
    if (!measure || !query_pair(chains, b, given->p, given->q) ||
        !query_count(&k, b, "-k", given->k) || !query_number(&q->eps, b, "--eps", given->eps) ||
        !query_positive(&width, b, "--width", given->width) || !options_fit(b, given, measure, k))
        return session_failure(b);
    RealScope scope = real_scope_open(b->pool);
    if (!width)
        width = real_parse_decimal(b->pool, DEFAULT_WIDTH, strlen(DEFAULT_WIDTH));
    distance_init(&q->distance, given->directed ? DISTANCE_DIRECTED : measure->kind, chains, k,
                  &b->solve);
    bool is_answered = answer(b, q, width);
    distance_clear(&q->distance);
    text_clear(&q->witness);
    real_scope_close(b->pool, scope);
    return is_answered ? verdict_published(q->verdict) : BELAY_ERROR;
}

BelayVerdict belay_distance(Belay *b, const BelayDistanceQuery *query,
                            const BelayDistance **result) {
    Query q = {.given = query};
    BelayVerdict verdict = session_call(b, measure_curves, &q);
    *result = verdict == BELAY_ERROR ? NULL : q.result;
    return verdict;
}
