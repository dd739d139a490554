#include "lang/proof/facts.h"

#include <assert.h>

#include "lang/measures/measure.h"

static bool wants_certificates(const Program *program) {
    return program->options.certificates || program->options.on_certificate;
}

bool facts_may_search(const Program *program) {
    return !program->options.oracle &&
           !(program->options.claims == CLAIMS_LIST && program->judging > 0);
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
    return (Value){.kind = VALUE_TRUTH, .verdict = verdict, .reason = intern(program, &reason)};
}

Fact *fact_record(Value *truth, Program *program, Question question, Measure *measure,
                  Lacks lacks) {
    Fact *fact = arena_alloc(&program->arena, 1, sizeof *fact);
    *fact =
        (Fact){.question = question, .verdict = truth->verdict, .lacks = lacks, .measure = measure};
    truth->ground = ground_of_fact(program, fact, truth->verdict, lacks);
    if (wants_certificates(program))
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

bool property_is_looked_up(Value *result, const Call *call, Topic topic, const Subject *subject) {
    assert(topic_is_property(topic));
    Program *program = call->program;
    facts_announce(program, subject, topic, call->place);
    if (!program->options.oracle)
        return false;
    Question question = {.topic = topic};
    *result = facts_ask(program, subject, &question);
    fact_record(result, program, question, NULL,
                result->verdict == VERDICT_UNKNOWN ? LACKS_ANSWER : 0);
    return true;
}

Statement *property_record(Value *result, Program *program, Topic topic) {
    Fact *fact = fact_record(result, program, (Question){.topic = topic}, NULL, 0);
    bool is_stated = wants_certificates(program) && result->verdict != VERDICT_UNKNOWN &&
                     !real_pool_fault(program->pool);
    return is_stated ? &fact->statement : NULL;
}

bool uncertified_value(const Call *call, Lack lack) {
    Program *program = call->program;
    grounds_use(program, ground_of_fact(program, NULL, VERDICT_UNKNOWN, lack));
    return !program->options.oracle ||
           undecided(program, call->place, "it takes a value that has no certificate");
}
