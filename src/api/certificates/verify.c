/* belay_verify */
#include <string.h>

#include "api/checker.h"
#include "api/claim.h"
#include "api/claim_json.h"
#include "api/events.h"
#include "api/input.h"
#include "api/results.h"

/* A printed line, or else a claim. */
typedef struct {
    const char *line;
    BelayClaim claim;
} Finding;

/* All that is found is held back until the checker has ended well. */
typedef struct {
    Belay *b;
    const BelayVerifyQuery *query;
    RealPool *pool;
    BelayVerdict ran; /* BELAY_YES if the file ran to its end */
    BelayVerification tally, *result;
    VEC(Finding) findings;
    Arena strings;
    Text text, printed;
    json_t *entries;
} Job;

/* It is open for want of a kind of fact that has no certificates, and for nothing else. */
static bool is_only_uncertified(const Claim *claim) {
    return claim->uncertified && !claim->lacks_statement;
}

static const char *word_for(const Claim *claim) {
    if (claim->verdict != VERDICT_UNKNOWN)
        return claim->verdict == VERDICT_YES ? "verified" : "REFUTED";
    return is_only_uncertified(claim) ? "unknown" : "DOES NOT FOLLOW";
}

static void count_claim(BelayVerification *tally, const Claim *claim) {
    if (claim->is_no_claim) {
        tally->passed_over++;
        return;
    }
    tally->claims++;
    if (claim->verdict == VERDICT_YES)
        tally->verified++;
    else if (claim->verdict == VERDICT_NO)
        tally->refuted++;
    else if (is_only_uncertified(claim))
        tally->uncertified++;
}

static const char *keep(Job *job, const char *string) {
    return string ? arena_string(&job->strings, string, strlen(string)) : NULL;
}

static void hold_claim(Job *job, BelayClaim claim) {
    const char **strings[] = {&claim.file,   &claim.statement,   &claim.label,
                              &claim.reason, &claim.uncertified, &claim.loop};
    for (size_t i = 0; i < COUNT_OF(strings); i++)
        *strings[i] = keep(job, *strings[i]);
    VEC_PUSH(job->findings, (Finding){.claim = claim});
}

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Job *job = context;
    BelayClaim shown = claim_published(claim);
    (void)error;
    count_claim(&job->tally, claim);
    hold_claim(job, shown);
    json_array_append_new(job->entries, claim_json_entry(&shown));
    /* What the statements say matters here only where a claim fails by them. */
    if (claim->verdict == VERDICT_YES || is_only_uncertified(claim))
        shown.reason = claim->remark ? claim->remark : "";
    claim_describe(&job->text, &shown, word_for(claim), job->query->colour);
    return true;
}

static void on_print(void *context, const char *line) {
    Job *job = context;
    VEC_PUSH(job->findings, (Finding){.line = keep(job, line)});
    text_printf(&job->text, "%s\n", line);
    text_printf(&job->printed, "%s\n", line);
}

static void evaluate(void *context, Evidence *evidence) {
    Job *job = context;
    Oracle oracle = evidence_oracle(evidence);
    ProgramOptions options = session_program_options(job->b, CLAIMS_DECIDE);
    options.oracle = &oracle;
    options.on_claim = on_claim;
    options.on_print = on_print;
    options.context = job;
    Program *program = program_new(job->pool, &options);
    job->ran = input_run(program, &job->query->file, session_error(job->b));
    program_free(program);
}

static void summarise(Text *out, const BelayVerification *tally) {
    size_t open = tally->claims - tally->verified - tally->refuted - tally->uncertified;
    if (tally->claims == 0 && !tally->stopped)
        text_put(out, "the file makes no claims");
    else
        text_printf(out, "%zu of %zu claim%s verified", tally->verified, tally->claims,
                    tally->claims == 1 ? "" : "s");
    if (tally->refuted > 0)
        text_printf(out, ", %zu refuted", tally->refuted);
    if (open > 0)
        text_printf(out, ", %zu that do%s not follow", open, open == 1 ? "es" : "");
    if (tally->uncertified > 0)
        text_printf(out, ", %zu uncertified", tally->uncertified);
    if (tally->passed_over > 0)
        text_printf(out, "; %zu other statement%s no verified value", tally->passed_over,
                    tally->passed_over == 1 ? " has" : "s have");
    text_put(out, tally->stopped ? "; the rest of the file was not reached\n" : "\n");
}

static void announce(const Job *job) {
    for (size_t i = 0; i < job->findings.len; i++) {
        const Finding *finding = &job->findings.at[i];
        if (finding->line)
            events_print(job->b, finding->line);
        else if (!events_claim(job->b, &finding->claim))
            return;
    }
}

static BelayVerdict conclude(Job *job) {
    Belay *b = job->b;
    BelayVerification *result = job->result = result_alloc(b, 1, sizeof *result);
    *result = job->tally;
    result->stopped = job->ran == BELAY_UNKNOWN;
    summarise(&job->text, result);
    result->report.text = result_text(b, &job->text);
    result->report.json = result_json(b, json_incref(job->entries));
    result->printed = result_text(b, &job->printed);
    announce(job);
    if (result->refuted > 0)
        return BELAY_NO;
    bool is_whole =
        !result->stopped && result->passed_over == 0 && result->verified == result->claims;
    return is_whole ? BELAY_YES : BELAY_UNKNOWN;
}

static bool reads_input_once(const BelayVerifyQuery *query, Text *error) {
    size_t readers = input_is_standard(&query->file) ? 1 : 0;
    for (size_t i = 0; i < query->certificate_count; i++)
        if (input_is_standard(&query->certificates[i]))
            readers++;
    return readers <= 1 || text_fail(error, "only one file can come from standard input");
}

static BelayVerdict verify(Belay *b, void *arguments) {
    Job *job = arguments;
    const BelayVerifyQuery *query = job->query;
    if (!reads_input_once(query, session_error(b)))
        return BELAY_ERROR;
    job->pool = real_pool_new();
    job->entries = json_array();
    Hearing hearing = {query->certificates, query->certificate_count, job->pool, evaluate, job};
    BelayVerdict verdict = checker_hear(b, &hearing, session_error(b));
    if (verdict == BELAY_YES)
        verdict = job->ran == BELAY_ERROR ? BELAY_ERROR : conclude(job);
    VEC_CLEAR(job->findings);
    arena_clear(&job->strings);
    text_clear(&job->text);
    text_clear(&job->printed);
    json_decref(job->entries);
    real_pool_free(job->pool);
    return verdict;
}

BelayVerdict belay_verify(Belay *b, const BelayVerifyQuery *query,
                          const BelayVerification **result) {
    Job job = {.b = b, .query = query};
    BelayVerdict verdict = session_call(b, verify, &job);
    *result = verdict == BELAY_ERROR ? NULL : job.result;
    return verdict;
}
