/* One type for every value of the language. */
#ifndef BELAY_LANG_VALUES_VALUE_H
#define BELAY_LANG_VALUES_VALUE_H

#include <assert.h>

#include "base/verdict.h"
#include "lang/syntax.h"
#include "lang/values/written.h"

typedef enum {
    VALUE_NUMBER,
    VALUE_POINT,
    VALUE_CURVE,
    VALUE_POSITION,
    VALUE_TRUTH,
    VALUE_STRING,
    VALUE_LIST,
    VALUE_RANGE,
    VALUE_RECORD,
    VALUE_COVER,
    VALUE_CONDITION,
    VALUE_MEASURE,
    VALUE_GADGET,
    VALUE_BUILTIN,
} ValueKind;

typedef struct Value Value;
typedef struct Scope Scope;
typedef struct Measure Measure;
typedef struct Builtin Builtin;
typedef struct Condition Condition;
typedef struct Ground Ground;

/* A value is small and is passed by copy; what it points to is in the program's arena. Its kind
 * says which member of the union is set. A measure is the one kind that changes: it is a number of
 * which more becomes known as questions are put to it. */
struct Value {
    ValueKind kind;
    Verdict verdict; /* of a truth value */
    union {
        Real number;
        Point point;
        const Curve *curve;
        struct {
            const Curve *on;
            Position position;
        };
        struct {
            Ground *ground;        /* the formula of facts that made it, or NULL */
            const char *reason;    /* or NULL */
            const Value *compared; /* two values that stand in for a reason, or NULL */
        };
        const char *string;
        Slice list;         /* of Value */
        const Value *range; /* its two ends */
        Scope *record;
        const WrittenCover *cover;
        Measure *measure;
        const Condition *condition;
        struct {
            const Syntax *gadget;
            Scope *home;
        };
        const Builtin *builtin;
    };
};

/* That a station of one colour is at a place, or that none is there or strictly inside a range. */
struct Condition {
    int side;    /* blue is on P, and red on Q */
    bool wanted; /* or else forbidden */
    Value where;
    Place place;
};

Value value_number(Real number);
Value value_point(Point point);
Value value_curve(const Curve *curve);
Value value_position(const Curve *curve, Position position);
/* The reason may be NULL. */
Value value_truth(bool holds, const char *reason);
Value value_verdict(Verdict verdict, const char *reason);
/* These borrow their arguments, which must live as long as the program. */
Value value_string(const char *string);
Value value_record(Scope *record);
Value value_list(Slice list);
Value value_items(Value *items, size_t count);

/* What stands in place of a cover that does not exist. It is the string "none", but can be told
 * from one that the user wrote. */
Value value_no_cover(void);
bool value_is_no_cover(Value value);

/* A position stands for its point, wherever a point is expected. */
static inline bool value_is_pointlike(const Value *value) {
    return value->kind == VALUE_POINT || value->kind == VALUE_POSITION;
}

/* A range stands for the list of its whole numbers. */
static inline bool value_is_listlike(const Value *value) {
    return value->kind == VALUE_LIST || value->kind == VALUE_RANGE;
}

static inline Value list_item(Slice list, size_t index) {
    assert(index < list.len);
    return ((const Value *)list.at)[index];
}

void list_append(Slice *list, Arena *arena, Value item);

/* "a number", "a point", ... */
const char *value_kind_name(ValueKind kind);

#endif
