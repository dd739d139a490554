/* Tries a library of gadgets on one formula, against SAT. */
#ifndef BELAY_REDUCTION_TRIALS_TRIAL_H
#define BELAY_REDUCTION_TRIALS_TRIAL_H

#include "reduction/reduction.h"

typedef enum {
    TRIAL_AGREES,
    TRIAL_ERROR, /* the library or the system failed */
    TRIAL_UNDECIDED,
    TRIAL_NOT_SIMPLE,
    TRIAL_TIED,      /* the separator does not free the phases */
    TRIAL_FALSE_YES, /* a cover within the budget that gives no satisfying assignment */
    TRIAL_FALSE_NO,  /* no such cover for a satisfiable formula */
    TRIAL_REJECTED,  /* belay-check refused the certificate */
} TrialOutcome;

typedef struct {
    const char *gadgets;
    ProgramOptions program;
    /* Runs belay-check: TRIAL_AGREES, TRIAL_REJECTED or TRIAL_ERROR. May be NULL. */
    TrialOutcome (*verify)(void *context, const Text *certificate, Text *message);
    void *context;
} TrialSetup;

typedef struct {
    TrialOutcome outcome;
    bool satisfiable;
    Text message;
    /* After a fault of the gadgets: */
    Text source, cover, certificate;
} Trial;

void trial_run(Trial *trial, const TrialSetup *setup, const Formula *formula);
/* Tries two blank variables around a separator, in all four phases. */
void trial_separator(Trial *trial, const TrialSetup *setup);
void trial_clear(Trial *trial);

/* Replaces a formula that gave this trial with one from which no clause or literal can go, and no
 * negation, without the fault going too. */
void trial_shrink(Trial *trial, const TrialSetup *setup, Formula *formula);

#endif
