/* Questions as they are written, and as they are said. */
#include <string.h>

#include "check/claims/claims.h"

static const struct {
    const char *word;
    Question question;
} topics[] = {
    {"valid", {.topic = ASKS_PROPERTY, .property = VALID}},
    {"free", {.topic = ASKS_PROPERTY, .property = FREE}},
    {"staircase", {.topic = ASKS_PROPERTY, .property = STAIRCASE}},
    {"in-disk", {.topic = ASKS_PROPERTY, .property = IN_DISK}},
    {"keeps-out", {.topic = ASKS_PROPERTY, .property = KEEPS_OUT}},
    {"simple", {.topic = ASKS_PROPERTY, .property = SIMPLE}},
    {"weakly-simple", {.topic = ASKS_PROPERTY, .property = WEAKLY_SIMPLE}},
    {"tiled", {.topic = ASKS_PROPERTY, .property = TILED}},
    {"equivalent", {.topic = ASKS_PROPERTY, .property = EQUIVALENT}},
    {"pitches", {.topic = ASKS_COUNT, .counted = PITCHES}},
    {"moves", {.topic = ASKS_COUNT, .counted = MOVES}},
    {"segments", {.topic = ASKS_COUNT, .counted = SEGMENTS}},
    {"hausdorff", {.topic = ASKS_DISTANCE, .measure = HAUSDORFF}},
    {"directed", {.topic = ASKS_DISTANCE, .measure = DIRECTED}},
    {"frechet", {.topic = ASKS_DISTANCE, .measure = FRECHET}},
    {"discrete", {.topic = ASKS_DISTANCE, .measure = DISCRETE}},
    {"weak", {.topic = ASKS_DISTANCE, .measure = WEAK}},
    {"cutting", {.topic = ASKS_DISTANCE, .measure = CUTTING}},
    {"rock", {.topic = ASKS_ROCK}},
    {"station", {.topic = ASKS_STATION}},
    {"cut", {.topic = ASKS_CUT}},
    {"covering", {.topic = ASKS_COVERING}},
    {"coverable", {.topic = ASKS_COVERABLE}},
};

static Question read_topic(void) {
    const char *word = read_word();
    size_t index = 0;
    while (index < COUNT_OF(topics) && strcmp(word, topics[index].word) != 0)
        index++;
    require(index < COUNT_OF(topics), "syntax", "expected a question");
    return topics[index].question;
}

static bool has_k(Topic topic) {
    return topic == ASKS_ROCK || topic == ASKS_STATION || topic == ASKS_CUT ||
           topic == ASKS_COVERING;
}

Question read_question(void) {
    static const char *const comparisons[] = {
        [LESS] = "<",       [NOT_GREATER] = "<=", [EQUAL] = "==",
        [NOT_EQUAL] = "!=", [NOT_LESS] = ">=",    [GREATER] = ">"};
    Question question = read_topic();
    if (question.topic == ASKS_PROPERTY)
        return question;
    if (has_k(question.topic))
        question.k = read_k();
    if (question.topic != ASKS_COVERABLE) {
        question.comparison = (Comparison)accept_one_of(comparisons, COMPARISON_COUNT);
        require(question.comparison < COMPARISON_COUNT, "syntax", "expected a comparison");
    }
    if (question.topic == ASKS_COUNT && accept_word("none"))
        return question;
    question.bound_word = read_word();
    question.bound = parse_number(question.bound_word);
    return question;
}

static void print_setting(FILE *out, const char *eps, bool has_terms) {
    if (!eps)
        return;
    fputs("at eps = ", out);
    print_number_and_size(out, eps);
    fputs(has_terms ? ", under the terms below, " : ", ", out);
}

static void print_quantity(FILE *out, const Question *question, const Verified *statement) {
    static const char *const counts[] = {
        [PITCHES] = "the least number of pitches in a cover of P and Q",
        [MOVES] = "the least number of moves in a staircase of P and Q",
        [SEGMENTS] = "the least number of segments in a cover of F"};
    unsigned long long k = question->k;
    if (question->topic == ASKS_COUNT) {
        print_setting(out, statement->eps,
                      statement->findings.has_terms && question->counted == PITCHES);
        fputs(counts[question->counted], out);
    } else if (question->topic == ASKS_DISTANCE) {
        print_measure(out, question->measure, 0);
    } else if (question->topic == ASKS_ROCK) {
        fprintf(out, "the rock climber distance of P and Q with %llu moves", k);
    } else if (question->topic == ASKS_STATION) {
        fprintf(out, "the station distance of P and Q with %llu pitches", k);
    } else if (question->topic == ASKS_COVERING) {
        print_measure(out, COVERING, question->k);
    } else {
        assert(question->topic == ASKS_CUT);
        fprintf(out, "the cut distance of P and Q with %llu pieces", k);
    }
}

void print_fact(FILE *out, const Question *question, bool holds, const Verified *statement) {
    static const char *const comparisons[] = {
        [LESS] = "less than",       [NOT_GREATER] = "at most", [EQUAL] = "equal to",
        [NOT_EQUAL] = "other than", [NOT_LESS] = "at least",   [GREATER] = "greater than"};
    if (question->topic == ASKS_PROPERTY) {
        print_setting(out, statement->eps, false);
        fputs(property_phrase(question->property, holds), out);
    } else if (question->topic == ASKS_COVERABLE) {
        print_setting(out, question->bound_word, statement->findings.has_terms);
        fputs(holds ? "P and Q have a cover" : "P and Q have no cover", out);
    } else {
        print_quantity(out, question, statement);
        fprintf(out, " is %s%s ", holds ? "" : "not ", comparisons[question->comparison]);
        if (question->bound)
            print_number_and_size(out, question->bound_word);
        else
            fputs("\"none\", which is above every number", out);
    }
}
