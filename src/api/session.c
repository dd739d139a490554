#include "api/session.h"

#include "base/file.h"

void outcome_clear(Outcome *outcome) {
    text_clear(&outcome->error);
    arena_clear(&outcome->results);
}

typedef struct {
    Belay *b;
    SessionBody *body;
    void *arguments;
    BelayVerdict verdict;
} Request;

static void restart(Belay *b) {
    b->solve.deadline = (Deadline){.interrupted = b->options.interrupted};
    if (b->options.timeout > 0)
        b->solve.deadline.at = deadline_clock() + b->options.timeout;
    program_restart(b->program, b->solve.deadline);
}

/* The last outcome is freed only at the end, since the arguments may point into it. */
static void serve(void *context) {
    Request *request = context;
    Belay *b = request->b;
    if (b->depth == 1)
        restart(b);
    request->verdict = request->body(b, request->arguments);
    outcome_clear(&b->last);
    b->last = b->call.outcome;
}

static void serve_guarded(void *request) {
    Belay *b = ((Request *)request)->b;
    if (!guard_run(b->guard, (Errand){serve, request}))
        b->is_out_of_memory = true;
}

static void serve_plainly(void *request) {
    Belay *b = ((Request *)request)->b;
    Ambience host;
    b->call.host = &host;
    if (!ambience_run(&host, (Errand){serve_guarded, request}))
        b->is_out_of_memory = true;
    b->call.host = NULL;
}

BelayVerdict session_call(Belay *b, SessionBody *body, void *arguments) {
    if (!b || b->is_out_of_memory)
        return BELAY_ERROR;
    Request request = {b, body, arguments, BELAY_ERROR};
    Call outer = b->call;
    b->call = (Call){0};
    b->depth++;
    if (!stack_run(&b->call.relay, (Errand){serve_plainly, &request}))
        b->is_out_of_memory = true; /* for the stack of a thread */
    b->depth--;
    b->call = outer;
    return b->is_out_of_memory ? BELAY_ERROR : request.verdict;
}

BelayVerdict session_failure(const Belay *b) {
    return program_undecided(b->program) ? BELAY_UNKNOWN : BELAY_ERROR;
}

bool session_numbers_hold(Belay *b) {
    const char *fault = real_pool_fault(b->pool);
    return !fault || text_fail(session_error(b), "%s: %s", session_origin(b), fault);
}

void session_set_origin(Belay *b, const char *path) {
    text_clear(&b->origin);
    text_put(&b->origin, file_name_of(path));
}

const char *session_origin(const Belay *b) {
    return b->origin.len > 0 ? b->origin.at : "belay";
}

ProgramOptions session_program_options(const Belay *b, ClaimMode claims) {
    return (ProgramOptions){.claims = claims, .library = b->options.library, .solve = b->solve};
}
