/* belay_reduce */
#include "api/claim.h"
#include "api/events.h"
#include "api/input.h"
#include "api/pictures/document.h"
#include "api/reductions/certifying.h"
#include "api/results.h"
#include "reduction/checks.h"
#include "reduction/encode.h"
#include "reduction/formula/assignment.h"
#include "reduction/formula/dimacs.h"

#define DECIDE_HINT "--decide certifies the verdict without the cover"

typedef struct {
    Belay *b;
    const BelayReduceQuery *query;
    RealPool *pool; /* its own, so that a limit that the gadgets meet leaves the Belay usable */
    Formula formula;
    Layout layout;
    Reduction reduction;
    Literals assignment;
    Certifying check;
    Encoding encoding; /* of `assign` */
    Text source;
    bool is_made;
    BelayReduction *result;
} Job;

static bool options_agree(Belay *b, const BelayReduceQuery *query) {
    if (query->unchecked && (certifying_needs_proof(query) || query->draw))
        return text_fail(session_error(b),
                         "--cert, --decide, --cover and --draw all need the check "
                         "that --unchecked leaves out");
    if (query->assign && certifying_wants_verdict(query))
        return text_fail(session_error(b), "--assign gives a verdict and a cover of its own, so it "
                                           "cannot go with --decide or --cover");
    return !query->draw || document_has_format(b, query->format);
}

static bool read_layout(Formula *formula, const BelayInput *layout, Text *error) {
    Text contents = {0};
    bool read =
        input_read(&contents, layout, "layout", error) &&
        formula_parse_layout(formula, input_name(layout, "layout"), text_string(&contents), error);
    text_clear(&contents);
    return read;
}

static bool read_input(Job *job) {
    const BelayReduceQuery *query = job->query;
    Text *error = session_error(job->b);
    if (!options_agree(job->b, query) || !input_read_formula(&job->formula, &query->formula, error))
        return false;
    if (job->formula.unterminated)
        events_note(job->b, "note: the last clause has no closing 0, and is taken as it stands");
    if (input_is_given(&query->layout) && !read_layout(&job->formula, &query->layout, error))
        return false;
    return !query->assign || assignment_read(&job->assignment, "--assign", query->assign,
                                             job->formula.cnf.variables, error);
}

static bool lay_out(Job *job) {
    if (job->query->crossings)
        return layout_make_crossing(&job->layout, &job->formula, session_error(job->b));
    return layout_make(&job->layout, &job->formula, session_error(job->b));
}

/* A library that needs more memory than ours can run out of it within the limit on size. */
static bool fail_to_build(Job *job) {
    enum { SIZE_WORTH_A_NOTE = MAX_LAYOUT_SIZE / 4 };
    Text *error = session_error(job->b);
    if (layout_size(&job->layout) < SIZE_WORTH_A_NOTE)
        return false;
    text_printf(error, "\n%s: note: the layout has ", job->formula.name);
    layout_format_size(error, &job->layout);
    if (job->layout.rerouted)
        text_put(error, "\n" CROSSINGS_HINT);
    return false;
}

static bool build(Job *job) {
    ProgramOptions options = session_program_options(job->b, CLAIMS_SKIP);
    const char *gadgets = input_gadgets_path(job->b, job->query->gadgets, "gadgets.belay");
    if (!reduction_build(&job->reduction, job->pool, &job->layout, gadgets, &options,
                         session_error(job->b)))
        return fail_to_build(job);
    /* Neither a certificate nor belay decode could hold such a count. */
    if (job->query->crossings && job->reduction.k > INT32_MAX)
        return text_fail(session_error(job->b),
                         "%s: the instance would be too large: k is %zu, and the limit is %d",
                         job->formula.name, job->reduction.k, INT32_MAX);
    if (job->query->cover && job->reduction.k > MAX_WRITTEN_PITCHES)
        return text_fail(session_error(job->b),
                         "%s: k is %zu, and --cover writes at most %d pitches\n" DECIDE_HINT,
                         job->formula.name, job->reduction.k, MAX_WRITTEN_PITCHES);
    return true;
}

static void warn_unless_simple(Job *job, int side) {
    Text warning = {0};
    text_printf(&warning,
                "warning: with these gadgets, %s is not weakly simple: ", side_name(side));
    if (reduction_check_simplicity(&warning, &job->reduction, side, &job->b->solve.deadline) ==
        VERDICT_NO)
        events_note(job->b, "%s", warning.at);
    text_clear(&warning);
}

static const char *instance_name(const Job *job) {
    return job->query->instance_name ? job->query->instance_name : "instance";
}

/* The cover shares a file's memory with the library and the curves, so only a trial shows that it
 * fits. The numbers made so far must not count against it. */
static bool can_be_read(Job *job) {
    const char *path = instance_name(job);
    ProgramOptions options = session_program_options(job->b, CLAIMS_SKIP);
    RealPool *pool = real_pool_new();
    Program *program = program_new(pool, &options);
    Text reason = {0};
    bool was_read = program_run_text(program, path, job->source.at, &reason);
    if (!was_read)
        text_printf(session_error(job->b),
                    "%s\nbelay could not read the instance with its cover, so nothing is "
                    "written\n" DECIDE_HINT,
                    text_string(&reason));
    text_clear(&reason);
    program_free(program);
    real_pool_free(pool);
    return was_read;
}

static bool add_cover(Job *job) {
    if (job->query->assign)
        job->encoding =
            encode_assignment(&job->source, &job->reduction, &job->assignment, &job->b->solve);
    if (!job->query->cover || job->check.verdict != VERDICT_YES)
        return true;
    return certification_write_cover(&job->source, &job->check.certification,
                                     session_error(job->b)) &&
           can_be_read(job);
}

static bool numbers_hold(const Job *job) {
    return input_kept_limits(job->pool, job->formula.name, session_error(job->b));
}

/* BELAY_YES once there is an instance, whatever the verdict. */
static BelayVerdict make_instance(Job *job) {
    if (!read_input(job) || !lay_out(job) || !build(job) ||
        !reduction_write(&job->source, &job->reduction, &job->formula, session_error(job->b)))
        return BELAY_ERROR;
    for (int side = 0; side < 2 && job->layout.crossings == 0; side++)
        warn_unless_simple(job, side);
    if (!job->query->unchecked) {
        BelayVerdict checked = certifying_run(&job->check, &job->reduction, &job->formula);
        if (checked != BELAY_YES)
            return checked;
    }
    job->is_made = add_cover(job) && numbers_hold(job);
    return session_done(job->is_made);
}

static void describe_check(Text *out, const Job *job) {
    static const char equivalence[] = "k pitches suffice exactly if the formula is satisfiable";
    const Certifying *check = &job->check;
    const char *name = job->query->certificate_name;
    if (check->is_proved && job->query->certificate)
        text_printf(out, "%s certifies that %s.\n", name ? name : "belay-check", equivalence);
    else if (check->is_proved)
        text_printf(out, "The tiles show that %s.\n", equivalence);
    else if (check->fault || check->stopped)
        text_printf(out, "It is NOT shown that %s.\n", equivalence);
    else
        text_put(out, "The layout was not checked against any contracts' tiles.\n");
}

static void describe_verdict(Text *out, const Job *job) {
    if (job->check.verdict == VERDICT_YES)
        text_printf(out,
                    "yes: the formula is satisfiable, so there is a cover with %zu pitches%s.\n",
                    job->reduction.k, job->query->cover ? ", written as C" : "");
    else if (job->check.verdict == VERDICT_NO)
        text_printf(out,
                    "no: the formula is not satisfiable, so there is no cover with %zu pitches.\n",
                    job->reduction.k);
    else
        text_printf(out, "unknown: the formula was not decided (%s).\n", job->check.stopped);
}

static void describe_encoding(Text *out, Encoding encoding, size_t k) {
    if (encoding.verdict == VERDICT_YES)
        text_printf(out, "The assignment has a cover with %zu pitches, written there as C.\n",
                    encoding.pitches);
    else if (encoding.verdict == VERDICT_NO)
        text_printf(out, "The assignment has no cover with %zu pitches.\n", k);
    else
        text_printf(out, "Whether the assignment has a cover is unknown: %s.\n", encoding.stopped);
}

static void describe_instance(Text *out, const Job *job) {
    const Reduction *reduction = &job->reduction;
    reduction_describe(out, &job->layout, "");
    text_printf(out, "%s: P and Q have %zu and %zu vertices, and k = %zu.\n", instance_name(job),
                reduction->chains[SIDE_P].len, reduction->chains[SIDE_Q].len, reduction->k);
    describe_check(out, job);
    if (certifying_wants_verdict(job->query))
        describe_verdict(out, job);
    if (job->query->assign)
        describe_encoding(out, job->encoding, reduction->k);
}

static void describe(Text *out, const Job *job) {
    if (job->is_made)
        describe_instance(out, job);
    else
        text_printf(out, "unknown: the check was not finished (%s), so nothing is written.\n",
                    job->check.stopped);
}

/* That of `decide` or `assign`, and yes if neither was given. */
static Verdict verdict_of_job(const Job *job) {
    if (!job->is_made)
        return VERDICT_UNKNOWN;
    return certifying_wants_verdict(job->query) ? job->check.verdict : job->encoding.verdict;
}

static json_t *json_of_order(const Layout *layout) {
    json_t *order = json_array();
    for (size_t i = 0; i < layout->names.len; i++) {
        int name = layout->names.at[i];
        json_array_append_new(order, name == ADDED_VARIABLE ? json_null() : json_integer(name));
    }
    return order;
}

static void set_string(json_t *object, const char *key, const char *string) {
    if (string)
        json_object_set_new(object, key, json_of_string(string));
}

static json_t *json_of_job(const Job *job) {
    const Layout *layout = &job->layout;
    const char *file = job->is_made ? job->query->instance_name : NULL;
    json_t *result =
        json_pack("{so so so sb so so so so sb}", "file", json_of_string(file), "k",
                  json_of_count(job->reduction.k), "clauses", json_of_count(layout->clauses.len),
                  "planar", !layout->rerouted && layout->crossings == 0, "crossovers",
                  json_of_count(layout->crossovers), "crossings", json_of_count(layout->crossings),
                  "variables", json_of_order(layout), "eps", json_of_real(job->reduction.eps),
                  "equivalent", job->check.is_proved);
    if (job->is_made && job->query->certificate)
        set_string(result, "certificate", job->query->certificate_name);
    if (job->query->assign || certifying_wants_verdict(job->query))
        set_string(result, "verdict", verdict_word(verdict_of_job(job)));
    set_string(result, "fault", job->check.fault);
    set_string(result, "stopped", job->check.stopped);
    return result;
}

static void publish_fault(Job *job) {
    BelayReduction *result = job->result = result_alloc(job->b, 1, sizeof *result);
    const Certifying *check = &job->check;
    result->verdict = BELAY_UNKNOWN;
    result->eps = result_number(job->b, NULL);
    result->fault = result_string(job->b, check->fault);
    result->place = check->place;
    result->picture = check->picture;
}

static void publish(Job *job) {
    Belay *b = job->b;
    const BelayReduceQuery *query = job->query;
    publish_fault(job);
    BelayReduction *result = job->result;
    Text text = {0};
    describe(&text, job);
    result->report.text = result_text(b, &text);
    result->report.json = result_json(b, json_of_job(job));
    result->k = job->reduction.k;
    result->eps = result_number(b, job->reduction.eps);
    result->equivalent = job->check.is_proved;
    result->stopped = result_string(b, job->check.stopped);
    if (query->assign || certifying_wants_verdict(query))
        result->verdict = verdict_published(verdict_of_job(job));
    if (job->is_made)
        result->source = result_text(b, &job->source);
    if (job->is_made && query->certificate)
        result->report.certificate = result_text(b, &job->check.certificate);
}

static BelayVerdict reduce(Belay *b, void *arguments) {
    Job *job = arguments;
    job->pool = real_pool_new();
    job->check = (Certifying){.b = b, .query = job->query, .pool = job->pool};
    BelayVerdict verdict = make_instance(job);
    if (verdict != BELAY_ERROR) {
        publish(job);
        verdict = verdict_published(verdict_of_job(job));
    } else if (job->check.is_fatal) {
        publish_fault(job);
    }
    certifying_clear(&job->check);
    formula_clear(&job->formula);
    layout_clear(&job->layout);
    reduction_clear(&job->reduction);
    VEC_CLEAR(job->assignment);
    text_clear(&job->source);
    real_pool_free(job->pool);
    return verdict;
}

BelayVerdict belay_reduce(Belay *b, const BelayReduceQuery *query, const BelayReduction **result) {
    Job job = {.b = b, .query = query, .encoding.verdict = VERDICT_YES};
    BelayVerdict verdict = session_call(b, reduce, &job);
    *result = belay_is_out_of_memory(b) ? NULL : job.result;
    return verdict;
}
