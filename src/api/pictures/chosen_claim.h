/* Runs source in a program of its own, as far as one of its claims. */
#ifndef BELAY_API_PICTURES_CHOSEN_CLAIM_H
#define BELAY_API_PICTURES_CHOSEN_CLAIM_H

#include "api/session.h"

typedef struct {
    const BelayInput *file;
    size_t number;     /* from 1 */
    bool needs_proof;  /* the claim is to come with its premises and certificates */
    bool traces_calls; /* an error of `visit` ends with the calls that led to the claim */
    BelayVerdict (*visit)(void *context, Program *program, const Claim *claim);
    void *context;
} ChosenClaim;

/* Gives the verdict of `visit`, or that of a run that did not get so far. No number that is made
 * meanwhile outlives it. */
BelayVerdict chosen_claim_visit(Belay *b, const ChosenClaim *chosen);

#endif
