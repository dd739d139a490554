/* The part of belay_reduce that checks an instance against its tiles: it finds and draws a fault,
 * or has belay-check verify the proof. */
#ifndef BELAY_API_REDUCTIONS_CERTIFYING_H
#define BELAY_API_REDUCTIONS_CERTIFYING_H

#include "api/session.h"
#include "reduction/certify.h"

/* Set the first three, and leave the rest zero. It must stay where it is. */
typedef struct {
    Belay *b;
    const BelayReduceQuery *query;
    RealPool *pool;
    Certification certification;
    bool is_proved;        /* that the instance is equivalent to the formula */
    const char *fault;     /* why the tiles do not show that, if they were tried in full; or NULL */
    BelayFaultPlace place; /* of that */
    bool is_fatal;         /* the fault is the call's error */
    const char *picture;   /* of it, among the results; or NULL */
    const char *stopped;   /* why the check or the decision was cut short, or NULL */
    Verdict verdict;       /* if one was asked for */
    Text certificate;      /* which belay-check has accepted, if a proof was needed */
} Certifying;

/* What the query asks for. */
bool certifying_wants_verdict(const BelayReduceQuery *query);
bool certifying_needs_proof(const BelayReduceQuery *query);

/* BELAY_YES if the instance is to be given out, whatever the verdict. BELAY_UNKNOWN if a proof is
 * needed and the check was cut short. The reduction and the formula must outlive it. */
BelayVerdict certifying_run(Certifying *certifying, const Reduction *reduction,
                            const Formula *formula);
void certifying_clear(Certifying *certifying);

#endif
