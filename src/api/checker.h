/* Runs belay-check, which is a separate program on purpose.
 *
 * Each function gives the checker's exit code: BELAY_YES if it accepts, and BELAY_NO if it rejects.
 * With any but BELAY_YES it appends the cause to `why`, with no line break at the end. */
#ifndef BELAY_API_CHECKER_H
#define BELAY_API_CHECKER_H

#include "api/session.h"
#include "verify/evidence.h"

/* For a certificate that this call has made. Neither the deadline nor Ctrl-C stops the checker, so
 * what a search has proved is not lost when its time is up. */
BelayVerdict checker_accepts(Belay *b, const Text *certificate, Text *why);

typedef struct {
    bool as_source;    /* or else in words */
    bool is_stoppable; /* by the deadline or Ctrl-C */
} CheckerStyle;

/* Appends what the certificate proves. */
BelayVerdict checker_read(Text *statement, Belay *b, const BelayInput *certificate,
                          CheckerStyle style, Text *why);

/* The checker verifies some certificates, and then answers the questions that `examine` has. */
typedef struct {
    const BelayInput *certificates;
    size_t count;
    RealPool *pool; /* for the evidence */
    void (*examine)(void *context, Evidence *evidence);
    void *context;
} Hearing;

/* Unless this gives BELAY_YES, nothing that `examine` found counts. It is stoppable. */
BelayVerdict checker_hear(Belay *b, const Hearing *hearing, Text *why);

#endif
