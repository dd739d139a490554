#include "api/events.h"

#include "api/claim.h"
#include "api/cover_json.h"
#include "draw/report.h"

typedef enum {
    EVENT_CLAIM,
    EVENT_PRINT,
    EVENT_NOTE,
    EVENT_CERTIFICATE,
    EVENT_PROGRESS,
    EVENT_CHOICE,
    EVENT_BEFORE_TASK,
    EVENT_AFTER_TASK,
} EventKind;

/* The arguments of one callback, which the options have, and its answer. */
typedef struct {
    EventKind kind;
    const BelayOptions *options;
    const BelayClaim *claim;
    const char *text;
    BelayProgress progress;
    size_t tried, choices, found;
    uint64_t key;
    bool goes_on;
} Event;

static void deliver_progress(const BelayOptions *options, const BelayProgress *progress) {
    if (options->on_progress)
        options->on_progress(options->context, progress->lower, progress->upper, progress->stage);
    if (options->on_search)
        options->on_search(options->context, progress);
}

static void deliver(void *context) {
    Event *event = context;
    const BelayOptions *options = event->options;
    switch (event->kind) {
    case EVENT_CLAIM:
        event->goes_on = options->on_claim(options->context, event->claim);
        break;
    case EVENT_PRINT:
        options->on_print(options->context, event->text);
        break;
    case EVENT_NOTE:
        options->on_note(options->context, event->text);
        break;
    case EVENT_CERTIFICATE:
        options->on_certificate(options->context, event->text);
        break;
    case EVENT_PROGRESS:
        deliver_progress(options, &event->progress);
        break;
    case EVENT_CHOICE:
        options->on_choice(options->context, event->tried, event->choices, event->found);
        break;
    case EVENT_BEFORE_TASK:
        event->goes_on = options->before_task(options->context, event->key);
        break;
    case EVENT_AFTER_TASK:
        options->after_task(options->context);
        break;
    }
}

static void run_unguarded(void *errand) {
    guard_run(NULL, *(Errand *)errand);
}

/* A callback may itself call the Belay, and run out of memory there. */
void events_call(Belay *b, Errand errand) {
    Errand delivery = {run_unguarded, &errand};
    if (b->call.relay)
        stack_call_back(b->call.relay, delivery);
    else
        ambience_call_back(b->call.host, delivery);
    guard_check();
}

static bool announce(Belay *b, Event event) {
    event.options = &b->options;
    events_call(b, (Errand){deliver, &event});
    return event.goes_on;
}

void events_note(Belay *b, const char *format, ...) {
    if (!b->options.on_note)
        return;
    Text note = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&note, format, arguments);
    va_end(arguments);
    announce(b, (Event){EVENT_NOTE, .text = text_string(&note)});
    text_clear(&note);
}

void events_print(Belay *b, const char *line) {
    if (b->options.on_print)
        announce(b, (Event){EVENT_PRINT, .text = line});
}

static void note_verdict(Call *call, BelayVerdict verdict) {
    if (verdict == BELAY_NO)
        call->refuted = true;
    if (verdict == BELAY_UNKNOWN)
        call->unknown = true;
}

bool events_claim(Belay *b, const BelayClaim *claim) {
    note_verdict(&b->call, claim->verdict);
    if (b->options.on_claim && !announce(b, (Event){EVENT_CLAIM, .claim = claim}))
        b->call.stopped = true;
    return !b->call.stopped;
}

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

/* The program calls these with the Belay as its context. */

static bool on_claim(void *context, const Claim *claim, Text *error) {
    Belay *b = context;
    if (!b->options.on_claim) {
        note_verdict(&b->call, verdict_published(claim->verdict));
        return true;
    }
    Text drawing = {0}, stations = {0};
    if (!write_stations(&stations, b, claim, error))
        return false;
    if (b->options.drawings)
        report_drawing(&drawing, claim, &b->solve.deadline);
    const char **certificates = mem_alloc(claim->certificate_count, sizeof(char *));
    for (size_t i = 0; i < claim->certificate_count; i++)
        certificates[i] = claim->certificates[i].at;
    BelayClaim published = claim_published(claim);
    published.certificates = certificates;
    published.certificate_count = claim->certificate_count;
    published.drawing = drawing.at;
    published.stations = stations.at;
    published.counterexample = stations.at && claim->cover.is_counterexample;
    bool goes_on = events_claim(b, &published);
    mem_free(certificates);
    text_clear(&drawing);
    text_clear(&stations);
    return goes_on;
}

static void on_print(void *b, const char *line) {
    events_print(b, line);
}

static void on_certificate(void *b, const char *certificate) {
    announce(b, (Event){EVENT_CERTIFICATE, .text = certificate});
}

static void on_progress(void *b, const Progress *p) {
    announce(b,
             (Event){EVENT_PROGRESS, .progress = {p->lower, p->upper, p->breakpoints, p->stage}});
}

static void on_choice(void *b, size_t tried, size_t choices, size_t found) {
    announce(b, (Event){EVENT_CHOICE, .tried = tried, .choices = choices, .found = found});
}

static bool before_task(void *context, uint64_t key) {
    Belay *b = context;
    return !b->options.before_task || announce(b, (Event){EVENT_BEFORE_TASK, .key = key});
}

static void after_task(void *context) {
    Belay *b = context;
    if (b->options.after_task)
        announce(b, (Event){.kind = EVENT_AFTER_TASK});
}

void events_connect(ProgramOptions *options, Belay *b) {
    const BelayOptions *own = &b->options;
    options->context = options->solve.context = b;
    options->on_claim = on_claim;
    options->on_print = on_print;
    if (own->on_progress || own->on_search)
        options->solve.progress = on_progress;
    if (own->on_choice)
        options->on_choice = on_choice;
    if (own->on_certificate)
        options->on_certificate = on_certificate;
    if (own->before_task || own->after_task) {
        options->before_task = before_task;
        options->after_task = after_task;
    }
}
