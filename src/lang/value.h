/* The values of the language. They never change once made, and live as long as their program. */
#ifndef BELAY_LANG_VALUE_H
#define BELAY_LANG_VALUE_H

#include "base/verdict.h"
#include "lang/syntax.h"
#include "station/cover.h"

/* An array that shares storage with the arrays it was made from. Appending to the newest one takes
 * no copy, so a loop that extends a curve is linear. {0} is empty. */
typedef struct {
    void *at;
    size_t len;
    struct SliceRoom *room;
} Slice;

void slice_append(Slice *slice, Arena *arena, const void *items, size_t count, size_t size);

typedef struct {
    const char *name;
    Position position;
} Mark;

typedef struct {
    Slice vertices;   /* of Point; never empty */
    Slice marks;      /* of Mark */
    const char *name; /* that it was first given, for messages, or NULL */
} Curve;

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

typedef struct {
    const Curve *curves[2];
    Cover cover;
} WrittenCover;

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

/* That a station of one colour is at a position, or that none is at one or strictly inside a range.
 */
struct Condition {
    int side;
    bool wanted;
    Value where;
    Place place;
};

typedef struct {
    const char *name;
    size_t hash;
    const Syntax *defined; /* NULL if the name was imported or built in */
    Value value;
    Ground *uses;    /* the facts that went into the value, or NULL */
    bool is_unknown; /* it has no value, for want of a fact that is verified */
} Binding;

struct Scope {
    Scope *parent;
    bool is_call; /* assignments do not reach past it */
    Slice bindings;
    size_t *table; /* for a large scope: 1 + the index of a binding, by hash, or 0 */
    size_t table_size;
};

Scope *scope_new(Arena *arena, Scope *parent);
Binding *scope_own(const Scope *scope, const char *name);
Binding *scope_find(const Scope *scope, const char *name);
/* False unless the scope's own name is a whole number from 0 to 2^31 - 1. */
bool scope_count(size_t *count, const Scope *scope, const char *name);
/* Adds a binding, or replaces the scope's own of that name. */
Binding *scope_bind(Scope *scope, Arena *arena, const char *name, const Syntax *defined,
                    Value value);

Value value_number(Real number);
Value value_point(Point point);
Value value_curve(const Curve *curve);
Value value_position(const Curve *curve, Position position);
Value value_truth(bool holds, const char *reason);

Chain curve_chain(const Curve *curve);
/* Its name, or the fallback. */
const char *curve_name(const Curve *curve, const char *fallback);

/* "a number", "a point", ... */
const char *value_kind_name(ValueKind kind);
/* As it would be written in the language. Stops with "..." once `out` is longer than `limit`. */
void value_format(Text *out, Value value, size_t limit);
/* The same, but `resolve` first sees each part that is written, and may replace it or fail. */
bool value_format_resolved(Text *out, Value value, size_t limit,
                           bool (*resolve)(void *context, Value *part), void *context);
/* measures/measure.c: NULL until it has been worked out. */
const Value *measure_known_value(const Measure *measure);

#endif
