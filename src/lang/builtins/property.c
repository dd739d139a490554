#include "lang/builtins/property.h"

#include <assert.h>

#include "lang/proof/facts.h"

bool property_is_looked_up(Value *result, const Call *call, Topic topic, const Subject *subject) {
    assert(topic_is_property(topic));
    Program *program = call->program;
    facts_announce(program, subject, topic, call->place);
    if (!program->options.oracle)
        return false;
    Question question = {.topic = topic};
    *result = facts_ask(program, subject, &question);
    fact_record(result, program, question, NULL,
                result->verdict == VERDICT_UNKNOWN ? LACKS_ANSWER : LACKS_NOTHING);
    return true;
}

Statement *property_record(Value *result, Program *program, Topic topic) {
    assert(topic_is_property(topic));
    Fact *fact = fact_record(result, program, (Question){.topic = topic}, NULL, LACKS_NOTHING);
    bool is_stated = facts_want_certificates(program) && result->verdict != VERDICT_UNKNOWN &&
                     !real_pool_fault(program->pool);
    return is_stated ? &fact->statement : NULL;
}

bool uncertified_value(const Call *call, Lack lack) {
    Program *program = call->program;
    grounds_use(program, ground_of_fact(program, NULL, VERDICT_UNKNOWN, lack));
    if (program->options.oracle)
        return undecided(program, call->place, "it takes a value that has no certificate");
    return true;
}
