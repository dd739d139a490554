/* belay_match. The checker alone reads the certificate, so the two programs cannot disagree about
 * what it says. */
#include "verify/match.h"

#include "api/checker.h"
#include "api/claim.h"
#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "base/file.h"

typedef struct {
    Belay *b;
    const BelayMatchQuery *query;
    RealPool *pool;
    Chain chains[2]; /* unless the query has a file */
    Formula formula;
    BelayVerdict verdict; /* which, like the result, counts only once the checker has ended well */
    BelayMatch *result;
} Job;

static bool compare(Match *match, const Job *job) {
    const BelayMatchQuery *query = job->query;
    if (!input_is_given(&query->file)) {
        match_pair(match, job->chains, query->pair_name ? query->pair_name : "the given curves");
        return true;
    }
    Text *error = session_error(job->b), text = {0};
    ProgramOptions options = session_program_options(job->b, CLAIMS_LIST);
    bool is_usable = input_read(&text, &query->file, "source", error) &&
                     match_file(match, job->pool, input_name(&query->file, "source"),
                                text_string(&text), &options, error);
    text_clear(&text);
    return is_usable;
}

static void publish(Job *job, const Match *match) {
    Belay *b = job->b;
    BelayMatch *result = job->result = result_alloc(b, 1, sizeof *result);
    Verdict verdict = match_is_whole(match) ? VERDICT_YES : VERDICT_NO;
    Text text = {0};
    match_describe(&text, match);
    result->statements = match->evidence->exhibits.len;
    result->settled = match->settled;
    result->report.text = result_text(b, &text);
    result->report.json = result_json(b, json_pack("{ss so so}", "verdict", verdict_word(verdict),
                                                   "statements", json_of_count(result->statements),
                                                   "settled", json_of_count(result->settled)));
    const char *name = input_name(&job->query->certificate, "certificate");
    if (input_kept_limits(job->pool, name, session_error(b)))
        job->verdict = verdict_published(verdict);
}

static void examine(void *context, Evidence *evidence) {
    Job *job = context;
    Match match;
    match_init(&match, evidence);
    if (job->query->formula) {
        match.formula = &job->formula.cnf;
        match.formula_name = file_name_of(job->formula.name);
    }
    if (compare(&match, job))
        publish(job, &match);
    match_clear(&match);
}

static BelayVerdict hear(Job *job) {
    Text *error = session_error(job->b);
    const BelayMatchQuery *query = job->query;
    if (query->formula && !input_read_formula(&job->formula, query->formula, error))
        return BELAY_ERROR;
    Hearing hearing = {&query->certificate, 1, job->pool, examine, job};
    BelayVerdict heard = checker_hear(job->b, &hearing, error);
    if (heard == BELAY_YES)
        return job->verdict;
    job->result = NULL;
    return heard;
}

static BelayVerdict match_certificate(Belay *b, void *arguments) {
    Job *job = arguments;
    const BelayMatchQuery *query = job->query;
    bool has_file = input_is_given(&query->file);
    if (!has_file && !query_pair(job->chains, b, query->p, query->q))
        return session_failure(b);
    job->pool = has_file ? real_pool_new() : b->pool;
    RealScope scope = real_scope_open(job->pool);
    BelayVerdict verdict = hear(job);
    real_scope_close(job->pool, scope);
    if (has_file)
        real_pool_free(job->pool);
    formula_clear(&job->formula);
    return verdict;
}

BelayVerdict belay_match(Belay *b, const BelayMatchQuery *query, const BelayMatch **result) {
    Job job = {.b = b, .query = query, .verdict = BELAY_ERROR};
    BelayVerdict verdict = session_call(b, match_certificate, &job);
    *result = verdict == BELAY_ERROR ? NULL : job.result;
    return verdict;
}
