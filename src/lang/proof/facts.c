#include "lang/proof/facts.h"

#include <assert.h>

#include "lang/eval/state.h"
#include "lang/measures/measure.h"

bool facts_want_certificates(const Program *program) {
    return program->options.certificates || program->options.on_certificate;
}

bool facts_may_search(const Program *program) {
    bool is_only_listed = program->options.claims == CLAIMS_LIST && program->judging > 0;
    return !program->options.oracle && !is_only_listed;
}

void facts_announce(const Program *program, const Subject *subject, Topic topic, Place place) {
    if (program->options.on_question)
        program->options.on_question(program->options.context, subject, topic, place);
}

Value facts_ask(Program *program, const Subject *subject, const Question *question) {
    const Oracle *oracle = program->options.oracle;
    Text reason = {0};
    Verdict verdict =
        oracle ? oracle->ask(oracle->context, &reason, subject, question) : VERDICT_UNKNOWN;
    return value_verdict(verdict, intern(program, &reason));
}

Fact *fact_record(Value *truth, Program *program, Question question, Measure *measure,
                  Lacks lacks) {
    assert(truth->kind == VALUE_TRUTH);
    Fact *fact = arena_alloc(&program->arena, 1, sizeof *fact);
    *fact =
        (Fact){.question = question, .verdict = truth->verdict, .lacks = lacks, .measure = measure};
    truth->ground = ground_of_fact(program, fact, truth->verdict, lacks);
    if (facts_want_certificates(program))
        VEC_PUSH(program->facts, fact);
    return fact;
}

bool fact_state(Statement *statement, const Fact *fact) {
    if (fact->measure)
        return measure_state(statement, fact);
    statement->version = fact->statement.version;
    text_append(&statement->text, fact->statement.text.at, fact->statement.text.len);
    return fact->statement.text.len > 0;
}

void facts_clear(Program *program) {
    for (size_t i = 0; i < program->facts.len; i++)
        statement_clear(&program->facts.at[i]->statement);
    VEC_CLEAR(program->facts);
}
