/* A measure is a count or a distance that is worked out only as far as a comparison needs.
 * measure.c treats them all alike, and each other file here knows one kind. */
#ifndef BELAY_LANG_MEASURES_MEASURE_H
#define BELAY_LANG_MEASURES_MEASURE_H

#include "lang/proof/facts.h"

/* The bounds of a measure only ever narrow, so an answer stays true, and its statement can be
 * written later from what is known by then. */
typedef struct {
    /* Searches until the question is settled, or for NULL until the value is known. */
    void (*narrow)(Program *program, Measure *measure, const Question *question);
    Bounds (*bounds)(const Measure *measure);
    /* What is known, after a question that may be NULL. */
    void (*describe)(Text *out, const Measure *measure, const Question *question);
    /* Whether the answer to a question has a certificate. NULL if it always has. */
    bool (*can_state)(Measure *measure, const Question *question);
    /* Writes the statement of a fact. False if it has none. */
    bool (*state)(Statement *statement, Measure *measure, const Fact *fact);
    Scene (*scene)(const Measure *measure, const Question *question); /* may be NULL */
    void (*clear)(Measure *measure);
} MeasureKind;

/* Each kind has a struct that starts with this one. */
struct Measure {
    const MeasureKind *kind;
    Topic topic;
    size_t k; /* or NONE */
    Subject subject;
    Place place;
    Lack lack;      /* where it cannot be stated */
    bool has_value; /* is known, even with no upper bound */
    bool is_known;
    Value value; /* once it is known: a number, or the string "none" */
};

/* Makes a measure, which is in the arena, a value. It is cleared with the program. */
bool measure_adopt(Value *result, Program *program, Measure *measure);
void measures_clear(Program *program);
/* Whether the value is the string that stands for a count with no value. */
bool is_no_value(Value value);
/* NULL until it has been worked out. */
const Value *measure_known_value(const Measure *measure);
/* With a number, or for NULL with "none". */
bool measure_compare(Value *result, Program *program, Measure *measure, Relation relation,
                     Real bound);
/* For a count: whether it has a value. */
bool measure_has_value(Value *result, Program *program, Measure *measure);
/* A number or "none", which the evaluation then uses. */
bool measure_value(Value *result, Program *program, Measure *measure, Place place);
/* The same, but "none" is an error. */
bool measure_number(Value *result, Program *program, Measure *measure, Place place);
bool measure_state(Statement *statement, const Fact *fact);
/* It has no chains if there is nothing to draw. */
Scene measure_scene(const Fact *fact);

#endif
