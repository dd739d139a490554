/* Geometric facts. Each comes from a search or a calculation, or under `belay verify` from the
 * oracle alone. */
#ifndef BELAY_LANG_PROOF_FACTS_H
#define BELAY_LANG_PROOF_FACTS_H

#include "certificate/writer.h"
#include "lang/builtins/builtin.h"

struct Fact {
    Question question;
    Verdict verdict;
    Lacks lacks;
    /* A measure states its facts when they are wanted, with all that it knows by then. */
    Measure *measure;
    Statement statement; /* otherwise */
    bool is_handed_over; /* in a part of the whole certificate */
};

/* facts.c */
/* False where every fact must come from the oracle, or stay unknown. */
bool facts_may_search(const Program *program);
/* Tells whoever listens what is being asked about. */
void facts_announce(const Program *program, const Subject *subject, Topic topic, Place place);
/* A truth value with its reason, but no ground yet. It is unknown if there is no oracle. */
Value facts_ask(Program *program, const Subject *subject, const Question *question);
/* Gives a truth value the ground that it answers this question. `measure` may be NULL. */
Fact *fact_record(Value *truth, Program *program, Question question, Measure *measure, Lacks lacks);
/* Writes a fact's statement. False, with nothing written, if it has none. */
bool fact_state(Statement *statement, const Fact *fact);
void facts_clear(Program *program);

/* A built-in property calls this first. If it is true, the result is the oracle's, and final. */
bool property_is_looked_up(Value *result, const Call *call, Topic topic, const Subject *subject);
/* Otherwise it calls this once it has its result, and writes the statement if there is one. */
Statement *property_record(Value *result, Program *program, Topic topic);
/* For a value that has no certificate. Under an oracle it fails, and the value is not worked out.
 */
bool uncertified_value(const Call *call, Lack lack);

/* conclusion.c */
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
