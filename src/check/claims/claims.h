/* From statements to a user's claims: questions, which statements answer, and conclusions, which
 * join the answers by and, or and not. */
#ifndef BELAY_CHECK_CLAIMS_H
#define BELAY_CHECK_CLAIMS_H

#include "check/statement/statement.h"

/* What is kept of a statement once it is verified. */
typedef struct {
    Findings findings;
    Definitions *definitions;
    const char *eps;              /* or NULL */
    const char *sentence, *about; /* for a person; the second has lines */
} Verified;

typedef struct {
    size_t count;
    Verified *at;
} Record;

/* ---- question.c ---- */

typedef enum {
    ASKS_PROPERTY,
    ASKS_COUNT,
    ASKS_DISTANCE,
    ASKS_ROCK, /* this and the next three are distances with a k */
    ASKS_STATION,
    ASKS_CUT,
    ASKS_COVERING,
    ASKS_COVERABLE, /* at the eps `bound` */
} Topic;

typedef enum {
    LESS,
    NOT_GREATER,
    EQUAL,
    NOT_EQUAL,
    NOT_LESS,
    GREATER,
    COMPARISON_COUNT
} Comparison;

typedef struct {
    Topic topic;
    Property property;
    Counted counted;
    Measure measure;
    uint64_t k;
    Comparison comparison;
    Number bound; /* NULL for a property, and for "none" */
    const char *bound_word;
} Question;

Question read_question(void);
/* With its answer, of a statement that has these findings and this eps. */
void print_fact(FILE *out, const Question *question, bool holds, const Verified *statement);

/* ---- compare.c ---- */

/* How the quantity may still compare with the bound. A property is false if it is "less" and true
 * if it is "greater". */
typedef struct {
    bool less, equal, greater;
} Possible;

/* Before any statement is looked at. */
Possible all_possible(const Question *question);
/* Rules out what a statement does. `order` is the sign of the bound less the statement's eps. */
void narrow(Possible *possible, const Question *question, const Findings *found, int order);
/* True if every possibility gives that answer, and the same for false. It is unknown, too, if
 * nothing is possible, so that a contradiction proves nothing. */
Truth answer_of(const Question *question, Possible possible);

/* ---- conclusion.c ---- */

typedef struct {
    size_t proved, refuted, unknown;
    size_t assuming; /* of the first two, those that rest on an assumed step */
} Tally;

/* After the word "conclusion". It cites the statements from `first` on, counted from 1. */
void check_conclusion(FILE *out, Tally *tally, const Record *record, size_t first);

/* ---- answers.c ---- */

/* Answers each line of `in` on a line of standard output. */
void answer_questions(FILE *in, const Record *record);

#endif
