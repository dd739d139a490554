/* belay_decode */
#include "reduction/decode.h"

#include <string.h>

#include "api/checker.h"
#include "api/claim.h"
#include "api/input.h"
#include "api/query.h"
#include "api/results.h"
#include "lang/named_cover.h"
#include "reduction/formula/assignment.h"

typedef struct {
    Belay *b;
    const BelayDecodeQuery *query;
    RealPool *pool;
    Program *program; /* that has run the instance */
    const char *name; /* of the instance */
    Phases phases;
    Formula formula;
    Decoder decoder;
    Cover cover;
    BelayDecoding *result;
} Job;

static json_t *json_of_decoding(const Decoding *decoding) {
    json_t *list = decoding->has_assignment ? json_array() : json_null();
    for (size_t i = 0; decoding->has_assignment && i < decoding->assignment.len; i++)
        json_array_append_new(list, json_integer(decoding->assignment.at[i]));
    return json_pack("{ss so so}", "verdict", verdict_word(decoding->verdict), "assignment", list,
                     "reason", json_of_string(decoding->reason.at));
}

static void describe(Text *out, const Decoding *decoding) {
    text_printf(out, "c %s\n", decoding->reason.at);
    if (decoding->has_assignment) {
        text_put(out, "v ");
        assignment_format(out, &decoding->assignment);
        text_put(out, decoding->assignment.len > 0 ? " 0\n" : "0\n");
    }
}

static BelayVerdict publish(Job *job, Decoding *decoding) {
    Belay *b = job->b;
    if (!input_kept_limits(job->pool, job->name, session_error(b)))
        return BELAY_ERROR;
    BelayDecoding *result = job->result = result_alloc(b, 1, sizeof *result);
    Text text = {0};
    describe(&text, decoding);
    result->report.text = result_text(b, &text);
    result->report.json = result_json(b, json_of_decoding(decoding));
    result->reason = result_text(b, &decoding->reason);
    if (decoding->has_assignment) {
        int *literals = result_alloc(b, decoding->assignment.len + 1, sizeof *literals);
        for (size_t i = 0; i < decoding->assignment.len; i++)
            literals[i] = decoding->assignment.at[i];
        result->assignment = literals;
        result->variables = decoding->assignment.len;
    }
    return verdict_published(decoding->verdict);
}

/* The checker prints the statement of a certificate as source, with its cover as C. */
static bool read_statement(Job *job, const char *statement) {
    Text *error = session_error(job->b);
    const char *path = input_name(&job->query->certificate, "certificate");
    ProgramOptions options = session_program_options(job->b, CLAIMS_SKIP);
    Program *program = program_new(job->pool, &options);
    bool read = program_run_text(program, path, statement, error);
    if (read && !named_cover_copy(&job->cover, program, &job->phases.instance)) {
        read = text_fail(error, "%s: it has no cover of the curves in %s", path, job->name);
        if (strstr(statement, "\nlet formula = "))
            text_put(error,
                     "\na certificate from `belay reduce` holds none: `belay reduce --cover` "
                     "writes one into the instance, which decodes without --cert");
    }
    program_free(program);
    return read;
}

static BelayVerdict read_certificate(Job *job) {
    Text statement = {0};
    BelayVerdict verdict = checker_read(&statement, job->b, &job->query->certificate,
                                        (CheckerStyle){.as_source = true}, session_error(job->b));
    if (verdict == BELAY_YES && !read_statement(job, text_string(&statement)))
        verdict = BELAY_ERROR;
    text_clear(&statement);
    return verdict;
}

static BelayVerdict decode(Job *job) {
    bool has_certificate = input_is_given(&job->query->certificate);
    BelayVerdict verdict = has_certificate ? read_certificate(job) : BELAY_YES;
    if (verdict != BELAY_YES)
        return verdict;
    Decoding decoding;
    if (has_certificate || named_cover_copy(&job->cover, job->program, &job->phases.instance))
        decode_cover(&decoding, &job->decoder, &job->cover);
    else
        decode_search(&decoding, &job->decoder, &job->b->solve);
    verdict = publish(job, &decoding);
    decoding_clear(&decoding);
    return verdict;
}

static bool prepare(Job *job) {
    Text *error = session_error(job->b);
    if (!input_kept_limits(job->pool, job->name, error) ||
        !decoder_init(&job->decoder, &job->phases, job->program, job->name, error))
        return false;
    if (!job->query->formula)
        return true;
    job->decoder.formula = &job->formula;
    return input_read_formula(&job->formula, job->query->formula, error);
}

/* The program has P and Q. */
static BelayVerdict decode_program(Job *job) {
    RealScope scope = real_scope_open(job->pool);
    phases_init(&job->phases, job->program);
    BelayVerdict verdict = prepare(job) ? decode(job) : BELAY_ERROR;
    cover_clear(&job->cover);
    formula_clear(&job->formula);
    phases_clear(&job->phases);
    real_scope_close(job->pool, scope);
    return verdict;
}

static bool load_instance(Job *job) {
    Text *error = session_error(job->b);
    if (input_run(job->program, &job->query->instance, error) != BELAY_YES)
        return false;
    Chain chains[2];
    const char *missing = program_pair(chains, job->program);
    return !missing || text_fail(error, "%s: the file defines no curve %s", job->name, missing);
}

static BelayVerdict decode_given(Belay *b, void *arguments) {
    Job *job = arguments;
    ProgramOptions options = session_program_options(b, CLAIMS_SKIP);
    job->name = input_name(&job->query->instance, "source");
    job->pool = real_pool_new();
    job->program = program_new(job->pool, &options);
    BelayVerdict verdict = load_instance(job) ? decode_program(job) : BELAY_ERROR;
    program_free(job->program);
    real_pool_free(job->pool);
    return verdict;
}

static BelayVerdict decode_loaded(Belay *b, void *arguments) {
    Job *job = arguments;
    Chain chains[2];
    job->name = session_origin(b);
    job->pool = b->pool;
    job->program = b->program;
    return query_pair(chains, b, NULL, NULL) ? decode_program(job) : BELAY_ERROR;
}

BelayVerdict belay_decode(Belay *b, const BelayDecodeQuery *query, const BelayDecoding **result) {
    Job job = {.b = b, .query = query};
    BelayVerdict verdict =
        session_call(b, input_is_given(&query->instance) ? decode_given : decode_loaded, &job);
    *result = verdict == BELAY_ERROR ? NULL : job.result;
    return verdict;
}
