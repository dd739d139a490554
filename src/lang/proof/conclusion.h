/* The certificates of a claim: one for each fact, and one that joins them to the claim itself. */
#ifndef BELAY_LANG_PROOF_CONCLUSION_H
#define BELAY_LANG_PROOF_CONCLUSION_H

#include "lang/proof/grounds.h"

/* A claim's truth value, and what else it used. Older grounds than `first` are from before it. */
typedef struct {
    Value truth;
    Ground *formula, *uses;
    size_t first;
} Judgement;

typedef VEC(Text) Texts;

/* A certificate for each fact of the claim. Those that version 1 has always had come first, and
 * among them those of the claim itself. */
void conclusion_list_certificates(Texts *certificates, Program *program,
                                  const Judgement *judgement);
/* Hands over a certificate of the whole claim. Returns what it turned out to lack. */
Lacks conclusion_hand_over(Program *program, const Claim *claim, const Judgement *judgement);
/* Hands over the statements of the facts, from this one on, that no claim has taken. */
void conclusion_hand_over_rest(Program *program, size_t first);

#endif
