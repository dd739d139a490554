/* Geometric facts. Each comes from a search or a calculation, or under `belay verify` from the
 * oracle alone. */
#ifndef BELAY_LANG_PROOF_FACTS_H
#define BELAY_LANG_PROOF_FACTS_H

#include "certificate/writer.h"
#include "lang/proof/grounds.h"

/* One question, with the answer that it had when it was asked. */
struct Fact {
    Question question;
    Verdict verdict;
    Lacks lacks;
    /* A measure states its facts when they are wanted, with all that it knows by then. */
    Measure *measure;
    Statement statement; /* otherwise */
    bool is_handed_over; /* in a part of the whole certificate */
};

bool facts_want_certificates(const Program *program);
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

#endif
