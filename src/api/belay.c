#include "belay.h"

#include <string.h>

#include "api/claim.h"
#include "api/cover_json.h"
#include "draw/report.h"
#include "io/curves/curve_file.h"

struct Belay {
    BelayOptions options;
    RealPool *pool;
    Program *program;
    Text library;
    Text error, value; /* what belay_error and belay_number last gave out */
    /* Of the current call: */
    Deadline deadline;
    bool refuted, unknown; /* some claim was */
    bool stopped;          /* by the caller's on_claim */
};

/* Leaves the text empty if the claim has no cover, or after an error. */
static bool write_stations(Text *out, const Belay *b, const Claim *claim, Text *error) {
    const ClaimCover *cover = &claim->cover;
    if (cover->written)
        json_append(out, cover_json(cover->written, b->options.leeways ? cover->eps : NULL));
    const char *fault = real_pool_fault(b->pool);
    if (!fault)
        return true;
    text_clear(out);
    return place_fail(error, claim->place, "in listing its stations: %s", fault);
}

/* The program calls these with the Belay as its context, and they call the caller's own. */

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Belay *b = context;
    if (claim->verdict == VERDICT_NO)
        b->refuted = true;
    if (claim->verdict == VERDICT_UNKNOWN)
        b->unknown = true;
    if (!b->options.on_claim)
        return true;
    Text drawing = {0}, stations = {0};
    if (!write_stations(&stations, b, claim, error))
        return false;
    if (b->options.drawings)
        report_drawing(&drawing, claim, &b->deadline);
    const char **certificates = mem_alloc(claim->certificate_count, sizeof(char *));
    for (size_t i = 0; i < claim->certificate_count; i++)
        certificates[i] = claim->certificates[i].at;
    BelayClaim published = claim_published(claim);
    published.certificates = certificates;
    published.certificate_count = claim->certificate_count;
    published.drawing = drawing.at;
    published.stations = stations.at;
    published.counterexample = stations.at && claim->cover.is_counterexample;
    b->stopped = !b->options.on_claim(b->options.context, &published);
    mem_free(certificates);
    text_clear(&drawing);
    text_clear(&stations);
    return !b->stopped;
}

static void on_print(void *context, const char *line) {
    const BelayOptions *options = &((Belay *)context)->options;
    if (options->on_print)
        options->on_print(options->context, line);
}

static void on_certificate(void *context, const char *certificate) {
    const BelayOptions *options = &((Belay *)context)->options;
    options->on_certificate(options->context, certificate);
}

static void on_progress(void *context, const Progress *progress) {
    const BelayOptions *options = &((Belay *)context)->options;
    options->on_progress(options->context, progress->lower, progress->upper, progress->stage);
}

static void on_choice(void *context, size_t tried, size_t choices, size_t found) {
    const BelayOptions *options = &((Belay *)context)->options;
    if (options->on_choice)
        options->on_choice(options->context, tried, choices, found);
}

static bool before_task(void *context, uint64_t key) {
    const BelayOptions *options = &((Belay *)context)->options;
    return !options->before_task || options->before_task(options->context, key);
}

static void after_task(void *context) {
    const BelayOptions *options = &((Belay *)context)->options;
    if (options->after_task)
        options->after_task(options->context);
}

Belay *belay_new(const BelayOptions *options) {
    Belay *b = mem_alloc(1, sizeof *b);
    b->options = options ? *options : (BelayOptions){0};
    b->pool = real_pool_new();
    text_put(&b->library, b->options.library ? b->options.library : BELAY_PROOFS_DIR);
    b->program = program_new(
        b->pool,
        &(ProgramOptions){.claims = CLAIMS_DECIDE,
                          .certificates = b->options.certificates,
                          .explains = b->options.drawings,
                          .most_pitches = b->options.most_pitches,
                          .library = b->library.at,
                          .solve = {.threads = b->options.threads,
                                    .progress = b->options.on_progress ? on_progress : NULL,
                                    .context = b},
                          .on_claim = on_claim,
                          .on_print = on_print,
                          .on_choice = on_choice,
                          .on_certificate = b->options.on_certificate ? on_certificate : NULL,
                          .before_task = before_task,
                          .after_task = after_task,
                          .context = b});
    return b;
}

void belay_free(Belay *b) {
    if (!b)
        return;
    program_free(b->program);
    real_pool_free(b->pool);
    text_clear(&b->library);
    text_clear(&b->error);
    text_clear(&b->value);
    mem_free(b);
}

static void begin(Belay *b) {
    text_clear(&b->error);
    b->refuted = b->unknown = b->stopped = false;
    b->deadline = (Deadline){.interrupted = b->options.interrupted};
    if (b->options.timeout > 0)
        b->deadline.at = deadline_clock() + b->options.timeout;
    program_restart(b->program, b->deadline);
}

/* A run that ended early with no mistake has no verdict on the claims that it did not reach. */
static BelayVerdict conclude(Belay *b, bool ran) {
    if (b->stopped)
        text_clear(&b->error);
    else if (!ran && !program_undecided(b->program))
        return BELAY_ERROR;
    if (b->refuted)
        return BELAY_NO;
    return ran && !b->unknown ? BELAY_YES : BELAY_UNKNOWN;
}

BelayVerdict belay_check_file(Belay *b, const char *path) {
    begin(b);
    return conclude(b, program_run_file(b->program, path, &b->error));
}

BelayVerdict belay_check_text(Belay *b, const char *name, const char *source) {
    begin(b);
    return conclude(b, program_run_text(b->program, name, source, &b->error));
}

bool belay_read_curve(Belay *b, const char *name, const char *path) {
    CurveFile file;
    begin(b);
    bool read = curve_file_read(&file, b->pool, path, &(CurveOptions){0}, &b->error);
    if (read)
        program_define_curve(b->program, name, (Chain){file.vertices.at, file.vertices.len});
    curve_file_clear(&file);
    return read;
}

const char *belay_number(Belay *b, const char *expression, double *nearest) {
    Real number = NULL;
    begin(b);
    if (!program_number(&number, b->program, "the expression", expression, &b->error))
        return NULL;
    text_clear(&b->value);
    real_format(&b->value, number);
    if (nearest)
        *nearest = real_get_double(number);
    return b->value.at;
}

const char *belay_error(const Belay *b) {
    return text_string(&b->error);
}
