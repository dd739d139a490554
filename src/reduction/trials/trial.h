/* Tries a library of gadgets on one formula, against SAT. */
#ifndef BELAY_REDUCTION_TRIALS_TRIAL_H
#define BELAY_REDUCTION_TRIALS_TRIAL_H

#include "reduction/reduction.h"

typedef enum {
    TRIAL_AGREES,
    TRIAL_ERROR, /* the library or the system failed */
    TRIAL_UNDECIDED,
    /* The rest are faults: */
    TRIAL_NOT_SIMPLE,
    TRIAL_TIED,      /* the separator does not free the phases */
    TRIAL_FALSE_YES, /* a cover within the budget that gives no satisfying assignment */
    TRIAL_FALSE_NO,  /* no such cover for a satisfiable formula */
    TRIAL_REJECTED,  /* belay-check refused the certificate */
} TrialOutcome;

static inline bool trial_is_fault(TrialOutcome outcome) {
    return outcome > TRIAL_UNDECIDED;
}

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
    /* After a fault: */
    Text source;      /* the instance, with any offending cover */
    Text cover;       /* that cover alone, or empty */
    Text certificate; /* empty if the trial did not get that far */
} Trial;

void trial_run(Trial *trial, const TrialSetup *setup, const Formula *formula);
/* Tries two blank variables around a separator, in all four phases. */
void trial_separator(Trial *trial, const TrialSetup *setup);
void trial_clear(Trial *trial);

#endif
