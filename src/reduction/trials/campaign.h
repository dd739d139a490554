/* Tries a library of gadgets on formula after formula, until one trial does not agree. */
#ifndef BELAY_REDUCTION_TRIALS_CAMPAIGN_H
#define BELAY_REDUCTION_TRIALS_CAMPAIGN_H

#include "reduction/trials/trial.h"

enum {
    /* The small formulas are far too many to get through before this. */
    MAX_SMALL_VARIABLES = 12,
    /* A plan with more is cut to this, which bounds the depth of the enumeration. */
    MAX_SMALL_CLAUSES = 1000,
};

/* First the separator, then every small formula, and then some random ones. */
typedef struct {
    size_t variables, clauses; /* the most that a small formula has */
    size_t random, seed;
    /* Called with the context of the setup. May be NULL. */
    void (*on_agreement)(void *context, size_t so_far);
} CampaignPlan;

typedef struct {
    size_t agreed, unsatisfiable; /* formulas, and how many of those */
    Trial trial;                  /* the last one */
    /* The one that did not agree, shrunk if it shows a fault. It has no name if there is none. */
    Formula formula;
} Campaign;

void campaign_run(Campaign *campaign, const TrialSetup *setup, const CampaignPlan *plan);
/* Whether the gadgets passed. It is unknown after an error too. */
Verdict campaign_verdict(const Campaign *campaign);
void campaign_clear(Campaign *campaign);

#endif
