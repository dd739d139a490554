#include "lang/measures/measure.h"

#include <assert.h>
#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"
#include "lang/proof/facts.h"

static const char no_value[] = "none";

/* Of the distances with a k, only the cover distance has a certificate for every answer. */
static bool may_lack_proof(const Measure *measure) {
    return measure->k != NONE && measure->topic != TOPIC_COVERING;
}

static inline bool measure_is_sound(const Measure *measure) {
    const MeasureKind *kind = measure->kind;
    /* Without a name for what is lacking, a fact that cannot be stated would pass as certified. */
    bool names_its_lack = !may_lack_proof(measure) || measure->lack != LACKS_NOTHING;
    return kind->narrow && kind->bounds && kind->describe && kind->state && kind->clear &&
           !topic_is_property(measure->topic) &&
           topic_has_k(measure->topic) == (measure->k != NONE) && names_its_lack;
}

bool measure_adopt(Value *result, Program *program, Measure *measure) {
    assert(measure_is_sound(measure));
    VEC_PUSH(program->measures, measure);
    *result = (Value){.kind = VALUE_MEASURE, .measure = measure};
    if (topic_is_count(measure->topic))
        facts_announce(program, &measure->subject, measure->topic, measure->place);
    size_t vertices = 0;
    for (size_t i = 0; i < measure->subject.chain_count; i++)
        vertices += measure->subject.chains[i].len;
    return spend(program, measure->place, steps_of_question(vertices));
}

void measures_clear(Program *program) {
    for (size_t i = 0; i < program->measures.len; i++) {
        Measure *measure = program->measures.at[i];
        measure->kind->clear(measure);
    }
    VEC_CLEAR(program->measures);
}

bool is_no_value(Value value) {
    return value.kind == VALUE_STRING && strcmp(value.string, no_value) == 0;
}

const Value *measure_known_value(const Measure *measure) {
    return measure->is_known ? &measure->value : NULL;
}

static Question question_of(const Measure *measure, Relation relation, Real bound) {
    return (Question){
        .topic = measure->topic, .k = measure->k, .relation = relation, .bound = bound};
}

static Verdict verdict_from_bounds(const Measure *measure, const Question *question) {
    Bounds bounds = measure->kind->bounds(measure);
    bool is_finite = !bounds.has_no_value && (measure->has_value || bounds.upper);
    Verdict has_value = verdict_of(is_finite, bounds.has_no_value);
    if (question->topic == TOPIC_COVERABLE)
        return has_value;
    /* The only question with no bound is whether the count equals "none". */
    if (!question->bound)
        return verdict_not(has_value);
    return bounds_compare(bounds, question->relation, question->bound);
}

static const char *describe(Program *program, const Measure *measure, const Question *question) {
    Text reason = {0};
    measure->kind->describe(&reason, measure, question);
    return intern(program, &reason);
}

/* Gives the ground of what the measure's own bounds say to a question. */
static Value record(Program *program, Measure *measure, Question question) {
    Value truth = value_verdict(verdict_from_bounds(measure, &question), NULL);
    bool is_lacking = truth.verdict != VERDICT_UNKNOWN && measure->kind->can_state &&
                      !measure->kind->can_state(measure, &question);
    fact_record(&truth, program, question, measure, is_lacking ? measure->lack : LACKS_NOTHING);
    return truth;
}

/* That a distance with a k equals a number takes two statements, and may have only the first. */
static Value record_answer(Program *program, Measure *measure, Question question) {
    bool is_equality = question.relation == RELATION_EQ || question.relation == RELATION_NE;
    if (measure->k == NONE || !is_equality)
        return record(program, measure, question);
    if (bounds_compare(measure->kind->bounds(measure), RELATION_EQ, question.bound) != VERDICT_YES)
        return record(program, measure, question);
    Ground *at_most =
        record(program, measure, question_of(measure, RELATION_LE, question.bound)).ground;
    Ground *at_least =
        record(program, measure, question_of(measure, RELATION_GE, question.bound)).ground;
    Ground *ground = ground_junction(program, GROUND_AND, (Ground *[]){at_most, at_least}, 2);
    if (question.relation == RELATION_NE)
        ground = ground_not(program, ground);
    return (Value){.kind = VALUE_TRUTH, .verdict = ground->verdict, .ground = ground};
}

/* An answer that the oracle lacks may be of a kind that has no certificate: any about
 * several cuts, or else that a distance with a k is not below a bound that it meets. */
static Lacks lacks_of_unanswered(Program *program, const Measure *measure, Real bound) {
    if (!may_lack_proof(measure))
        return LACKS_ANSWER;
    if (!bound || (measure->topic == TOPIC_CUT && measure->k > 1))
        return measure->lack;
    Question at_most = question_of(measure, RELATION_LE, bound);
    bool is_met = facts_ask(program, &measure->subject, &at_most).verdict == VERDICT_YES;
    return is_met ? measure->lack : LACKS_ANSWER;
}

static Value look_up(Program *program, const Measure *measure, Question question) {
    Value truth = facts_ask(program, &measure->subject, &question);
    Lacks lacks = LACKS_NOTHING;
    if (truth.verdict == VERDICT_UNKNOWN)
        lacks = lacks_of_unanswered(program, measure, question.bound);
    fact_record(&truth, program, question, NULL, lacks);
    return truth;
}

static bool answer(Value *result, Program *program, Measure *measure, Question question) {
    if (!topic_is_count(measure->topic)) {
        Subject at_bound = measure->subject;
        at_bound.eps = question.bound;
        facts_announce(program, &at_bound, measure->topic, measure->place);
    }
    if (!facts_may_search(program)) {
        *result = look_up(program, measure, question);
        return check_limits(program, measure->place);
    }
    measure->kind->narrow(program, measure, &question);
    if (!check_limits(program, measure->place))
        return false;
    *result = record_answer(program, measure, question);
    result->reason = describe(program, measure, &question);
    return true;
}

static void negate(Value *truth, Program *program) {
    truth->verdict = verdict_not(truth->verdict);
    truth->ground = ground_not(program, truth->ground);
}

bool measure_has_value(Value *result, Program *program, Measure *measure) {
    assert(topic_is_count(measure->topic));
    /* This can be known, and stated, with no cover in hand. */
    if (measure->topic == TOPIC_PITCHES)
        return answer(
            result, program, measure,
            (Question){.topic = TOPIC_COVERABLE, .k = NONE, .bound = measure->subject.eps});
    if (!answer(result, program, measure, question_of(measure, RELATION_EQ, NULL)))
        return false;
    negate(result, program);
    return true;
}

/* Every number is less than "none", which equals itself. */
static bool compare_with_no_value(Value *result, Program *program, Measure *measure,
                                  Relation relation) {
    enum { SIGN_OF_LESS = -1 };
    bool if_number = relation_holds(relation, SIGN_OF_LESS);
    /* A distance is always a number, and some relations take less and equal alike. */
    if (!topic_is_count(measure->topic) || !relation_splits_below(relation)) {
        *result = value_truth(if_number, NULL);
        return true;
    }
    if (!measure_has_value(result, program, measure))
        return false;
    if (!if_number)
        negate(result, program);
    return true;
}

bool measure_compare(Value *result, Program *program, Measure *measure, Relation relation,
                     Real bound) {
    if (!bound)
        return compare_with_no_value(result, program, measure, relation);
    return answer(result, program, measure, question_of(measure, relation, bound));
}

/* Keeps the value that has been found: the number, or for NULL "none". */
static bool settle(Value *result, Program *program, Measure *measure, Real number, Ground *ground,
                   Place place) {
    *result = value_string(no_value);
    if (number && !number_result(result, program, place, number))
        return false;
    grounds_use(program, ground);
    measure->value = *result;
    measure->is_known = true;
    return true;
}

/* The oracle's guesses count only once it has confirmed one. */
static bool look_up_value(Value *result, Program *program, Measure *measure, Place place) {
    const Oracle *oracle = program->options.oracle;
    Reals guesses = {0};
    Value truth = value_verdict(VERDICT_UNKNOWN, NULL);
    Question question = question_of(measure, RELATION_EQ, NULL);
    if (oracle)
        oracle->guess(oracle->context, &guesses, &measure->subject, measure->topic);
    if (topic_is_count(measure->topic))
        VEC_PUSH(guesses, NULL); /* for "none" */
    for (size_t i = 0; i < guesses.len && truth.verdict != VERDICT_YES; i++) {
        question.bound = guesses.at[i];
        truth = facts_ask(program, &measure->subject, &question);
    }
    VEC_CLEAR(guesses);
    if (truth.verdict == VERDICT_YES) {
        fact_record(&truth, program, question, NULL, LACKS_NOTHING);
        return settle(result, program, measure, question.bound, truth.ground, place);
    }
    Lacks lacks = lacks_of_unanswered(program, measure, NULL);
    grounds_use(program, ground_of_fact(program, NULL, VERDICT_UNKNOWN, lacks));
    return undecided(program, place, "it takes a value that no statement gives exactly");
}

bool measure_value(Value *result, Program *program, Measure *measure, Place place) {
    if (!facts_may_search(program))
        return look_up_value(result, program, measure, place);
    measure->kind->narrow(program, measure, NULL);
    if (!check_limits(program, place))
        return false;
    Bounds bounds = measure->kind->bounds(measure);
    Question question = question_of(measure, RELATION_EQ, bounds_value(bounds));
    if (question.bound || bounds.has_no_value) {
        Value answered = record_answer(program, measure, question);
        return settle(result, program, measure, question.bound, answered.ground, place);
    }
    /* Its bounds so far are still worth a certificate. */
    Value unknown = value_verdict(VERDICT_UNKNOWN, NULL);
    fact_record(&unknown, program, question, measure, LACKS_NOTHING);
    grounds_use(program, unknown.ground);
    return undecided(program, place, describe(program, measure, NULL));
}

bool measure_number(Value *result, Program *program, Measure *measure, Place place) {
    if (!measure_value(result, program, measure, place))
        return false;
    if (!is_no_value(*result))
        return true;
    report_error(program, place, "this has no value: %s",
                 facts_may_search(program) ? describe(program, measure, NULL)
                                           : "no number suffices");
    program->failure.missing = measure->topic == TOPIC_MOVES ? "staircase" : "cover";
    return false;
}

bool measure_state(Statement *statement, const Fact *fact) {
    Measure *measure = fact->measure;
    assert(measure);
    /* A count can state its bounds whatever was asked, but a distance only answers. */
    bool is_answered = fact->verdict != VERDICT_UNKNOWN && fact->lacks == LACKS_NOTHING;
    if (!is_answered && !topic_is_count(measure->topic))
        return false;
    return measure->kind->state(statement, measure, fact);
}

Scene measure_scene(const Fact *fact) {
    const Measure *measure = fact->measure;
    return measure->kind->scene ? measure->kind->scene(measure, &fact->question) : (Scene){0};
}
