/* belay_core. One call gives the formula, and a later one takes its refutation. The search is
 * deterministic, so both arrive at the same formula. */
#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "certificate/stations.h"

typedef struct {
    Belay *b;
    const BelayCoreQuery *query;
    size_t k;
    Drat proof;
    Instance instance;
    OutsideSat outside;
    Solution solution;
    BelayCore *result;
} Job;

static void describe(Text *out, const Job *job) {
    const char *name = job->query->formula_name;
    if (name || !job->outside.proof)
        text_printf(out, "%s: if this is unsatisfiable, every cover has more than %zu pitches\n",
                    name ? name : "the formula", job->k);
    if (job->outside.proof) {
        solution_describe(out, &job->solution, &job->instance);
        text_put(out, "\n");
    }
}

static bool publish(Job *job, bool is_refuted) {
    Belay *b = job->b;
    BelayCore *result = result_alloc(b, 1, sizeof *result);
    result->k = job->k;
    result->formula = result_text(b, &job->outside.formula);
    if (job->outside.proof && !is_refuted) {
        drat_explain(session_error(b), job->outside.proof, &job->outside.replay);
        job->result = result;
        return false;
    }
    Text text = {0};
    describe(&text, job);
    result->refuted = job->outside.proof != NULL;
    result->report.text = result_text(b, &text);
    result->report.json = result_json(
        b, json_pack("{so sb}", "k", json_of_count(job->k), "refuted", result->refuted));
    if (job->query->certificate)
        certificate_write(&text, &job->instance, &job->solution);
    result->report.certificate = result_text(b, &text);
    if (!session_numbers_hold(b))
        return false;
    job->result = result;
    return true;
}

static BelayVerdict conclude(Job *job) {
    Belay *b = job->b;
    Text *error = session_error(b);
    if (!session_numbers_hold(b))
        return BELAY_ERROR;
    bool is_refuted = solution_within(&job->solution, &job->instance, job->k) == VERDICT_NO;
    if (!is_refuted && deadline_passed(&b->solve.deadline)) {
        text_printf(error, "%s: %s", session_origin(b), deadline_cause(&b->solve.deadline));
        return BELAY_UNKNOWN;
    }
    if (job->outside.formula.len > 0)
        return session_done(publish(job, is_refuted));
    text_printf(error,
                "%s: there is no formula for k = %zu, which arises only for gadgets whose "
                "weights just allow k; ",
                session_origin(b), job->k);
    solution_describe(error, &job->solution, &job->instance);
    return BELAY_ERROR;
}

static BelayVerdict search(Job *job, const Chain chains[2], Real eps) {
    Belay *b = job->b;
    RealScope scope = real_scope_open(b->pool);
    instance_init(&job->instance, chains[SIDE_P], chains[SIDE_Q], eps);
    SolveOptions options = b->solve;
    options.outside = &job->outside;
    solve(&job->solution, &job->instance, goal_of_budget(job->k), &options);
    BelayVerdict verdict = conclude(job);
    text_clear(&job->outside.formula);
    solution_clear(&job->solution);
    instance_clear(&job->instance);
    real_scope_close(b->pool, scope);
    return verdict;
}

static bool read_proof(Job *job) {
    const BelayInput *given = &job->query->proof;
    Text *error = session_error(job->b);
    if (!input_is_given(given))
        return !job->query->certificate || query_needs(job->b, "--proof", NULL, "core.drat");
    job->outside.proof = &job->proof;
    if (!given->text)
        return drat_read(&job->proof, given->path, error);
    return drat_read_text(&job->proof, input_name(given, "proof"), given->text, error);
}

static BelayVerdict find_core(Belay *b, void *arguments) {
    Job *job = arguments;
    const BelayCoreQuery *query = job->query;
    Chain chains[2];
    Real eps = NULL;
    if (!query_needs(b, "--eps", query->eps, "1") || !query_needs(b, "-k", query->k, "485"))
        return BELAY_ERROR;
    if (!query_pair(chains, b, query->p, query->q))
        return session_failure(b);
    BelayVerdict verdict = BELAY_ERROR;
    if (read_proof(job) && query_number(&eps, b, "--eps", query->eps) &&
        query_count(&job->k, b, "-k", query->k))
        verdict = search(job, chains, eps);
    drat_clear(&job->proof);
    return verdict;
}

BelayVerdict belay_core(Belay *b, const BelayCoreQuery *query, const BelayCore **result) {
    Job job = {.b = b, .query = query};
    BelayVerdict verdict = session_call(b, find_core, &job);
    *result = belay_is_out_of_memory(b) ? NULL : job.result;
    return verdict;
}
