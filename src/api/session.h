/* The inside of a Belay, and what all the functions of belay.h share.
 *
 * Each of them packs its arguments and hands its body to session_call. The body then has a large
 * stack, the usual locale and rounding, and a guard against a lack of memory. It may be on another
 * thread than its caller, and so it reaches the caller's callbacks only through api/events.h. */
#ifndef BELAY_API_SESSION_H
#define BELAY_API_SESSION_H

#include "base/ambience.h"
#include "base/guard.h"
#include "base/stack.h"
#include "belay.h"
#include "draw/report.h"
#include "io/json.h"
#include "lang/program.h"

/* What a call leaves for its caller to read. */
typedef struct {
    Text error;
    Arena results;
} Outcome;

typedef struct {
    Outcome outcome;
    Relay *relay;          /* to the caller's thread, or NULL if this is it */
    Ambience *host;        /* the settings that the thread had */
    bool refuted, unknown; /* some claim was */
    bool stopped;          /* by the caller's on_claim */
} Call;

struct Belay {
    BelayOptions options; /* with its own copies of the paths, none of them NULL */
    Guard *guard;         /* or NULL */
    bool is_out_of_memory;
    RealPool *pool;
    Program *program;
    Arena paths;
    SolveOptions solve; /* with the deadline of the current call */
    Text origin;        /* the last file that gave it curves, for messages; or empty */
    Text number;        /* what belay_number last gave out */
    Report page;        /* the claims for belay_take_page */
    Call call;          /* the innermost that is under way; a callback may make another */
    size_t depth;       /* how many are */
    Outcome last;       /* of the last call that has returned */
};

typedef BelayVerdict SessionBody(Belay *b, void *arguments);

/* Gives the body's verdict, or BELAY_ERROR if memory runs out. It takes NULL for a Belay. */
BelayVerdict session_call(Belay *b, SessionBody *body, void *arguments);
void outcome_clear(Outcome *outcome);

/* The rest are for a body. One that returns false has appended its message to the error. */

static inline Text *session_error(Belay *b) {
    return &b->call.outcome.error;
}

/* For a body that has nothing to decide. */
static inline BelayVerdict session_done(bool succeeded) {
    return succeeded ? BELAY_YES : BELAY_ERROR;
}

/* The verdict after the program has failed. */
BelayVerdict session_failure(const Belay *b);
/* Fails if the exact arithmetic met a limit, after which no result holds. */
bool session_numbers_hold(Belay *b);
void session_set_origin(Belay *b, const char *path);
/* The origin, or else a word for the library. */
const char *session_origin(const Belay *b);
/* For a program of the call's own. It has the Belay's library and deadline, and no callbacks. */
ProgramOptions session_program_options(const Belay *b, ClaimMode claims);

#endif
