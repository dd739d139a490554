/* The part of belay reduce that checks an instance against its tiles: it reports and draws a fault,
 * or has belay-check verify the proof. */
#ifndef BELAY_CLI_CERTIFYING_H
#define BELAY_CLI_CERTIFYING_H

#include "cli/cli.h"
#include "reduction/certify.h"

/* Set `cli`, and leave the rest zero. It must stay where it is. */
typedef struct {
    Cli *cli;
    Certification certification;
    bool is_proved;      /* that the instance is equivalent to the formula */
    const char *fault;   /* why the tiles do not show that, if they were tried in full; or NULL */
    const char *stopped; /* why the check or the decision was cut short, or NULL */
    Verdict verdict;     /* if one was asked for */
    Text certificate;    /* which belay-check has accepted, if a proof was needed */
} Certifying;

/* What the options ask for. */
bool certifying_wants_verdict(const Cli *cli);
bool certifying_needs_proof(const Cli *cli);

/* EXIT_YES if the instance is to be written, whatever the verdict. EXIT_UNKNOWN if a proof is
 * needed and the check was cut short. The reduction and the formula must outlive it. */
ExitCode certifying_run(Certifying *certifying, const Reduction *reduction, const Formula *formula);
void certifying_clear(Certifying *certifying);

#endif
