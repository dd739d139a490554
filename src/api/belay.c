/* A Belay's life. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "api/events.h"

const char *belay_version(void) {
    return PACKAGE_VERSION;
}

static const char *keep_path(Belay *b, const char *given, const char *usual) {
    const char *path = given ? given : usual;
    return arena_string(&b->paths, path, strlen(path));
}

/* A library that is not where it was configured to be looks along the PATH. */
static const char *usual_checker(void) {
    return access(BELAY_CHECKER_PATH, X_OK) == 0 ? BELAY_CHECKER_PATH : "belay-check";
}

static void start(void *context) {
    Belay *b = context;
    b->options.library = keep_path(b, b->options.library, BELAY_PROOFS_DIR);
    b->options.checker = keep_path(b, b->options.checker, usual_checker());
    b->pool = real_pool_new();
    ProgramOptions options = {.claims = CLAIMS_DECIDE,
                              .certificates = b->options.certificates,
                              .explains = b->options.drawings,
                              .most_pitches = b->options.most_pitches,
                              .library = b->options.library,
                              .solve.threads = b->options.threads};
    events_connect(&options, b);
    b->solve = options.solve;
    b->program = program_new(b->pool, &options);
}

static void start_guarded(void *context) {
    Belay *b = context;
    b->is_out_of_memory = !guard_run(b->guard, (Errand){start, b});
}

/* It is not in the guard's ledger, as it has to outlast a lack of memory. */
Belay *belay_new(const BelayOptions *options) {
    Belay *b = calloc(1, sizeof *b);
    if (!b)
        return NULL;
    if (options)
        b->options = *options;
    if (!b->options.no_memory_guard)
        b->guard = guard_new();
    Ambience host;
    bool can_start = b->guard || b->options.no_memory_guard;
    if (!can_start || !ambience_run(&host, (Errand){start_guarded, b}))
        b->is_out_of_memory = true;
    return b;
}

static void finish(void *context) {
    Belay *b = context;
    program_free(b->program);
    real_pool_free(b->pool);
    arena_clear(&b->paths);
    text_clear(&b->origin);
    text_clear(&b->number);
    report_clear(&b->page);
    outcome_clear(&b->last);
}

/* Neither this nor belay_new recurses, so they need no large stack. */
void belay_free(Belay *b) {
    if (!b)
        return;
    if (b->program)
        guard_run(b->guard, (Errand){finish, b});
    guard_free(b->guard);
    free(b);
}

void belay_set_timeout(Belay *b, double seconds) {
    if (b)
        b->options.timeout = seconds;
}

bool belay_is_out_of_memory(const Belay *b) {
    return !b || b->is_out_of_memory;
}

const char *belay_error(const Belay *b) {
    return belay_is_out_of_memory(b) ? "out of memory" : text_string(&b->last.error);
}
