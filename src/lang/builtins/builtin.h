/* What the built-in functions share. Most other files here have a table of them. */
#ifndef BELAY_LANG_BUILTINS_BUILTIN_H
#define BELAY_LANG_BUILTINS_BUILTIN_H

#include <assert.h>

#include "lang/eval/state.h"

/* A call whose arguments have been evaluated. The function may convert them further, in place. */
typedef struct {
    Program *program;
    Scope *scope;
    Place place;
    Operand *args;
    size_t count;
} Call;

/* Each letter of the signature converts one argument: number, point, curve, list, string, cover (o)
 * or any value (v). Those after a | are optional, and a * lets any number more follow. The usage
 * lists the arguments for a message. */
struct Builtin {
    const char *name, *signature, *usage;
    bool (*apply)(Value *result, Call *call);
};

/* Each table ends with a NULL name. */
extern const Builtin number_builtins[], logic_builtins[], shape_builtins[], free_space_builtins[],
    cover_builtins[], simplicity_builtins[], term_builtins[], zone_builtins[], tiling_builtins[],
    word_builtins[], distance_builtins[], segment_builtins[], found_builtins[];

/* Defines every built-in function and constant in the program's outermost scope. */
void builtins_bind(Program *program);
/* Checks and converts the arguments as the signature says, and applies the function. */
bool call_builtin(Value *result, Call *call, const Builtin *builtin);

/* An argument that has been converted to this kind. */
static inline const Value *call_argument(const Call *call, size_t index, ValueKind kind) {
    assert(index < call->count && call->args[index].value.kind == kind);
    (void)kind;
    return &call->args[index].value;
}

static inline Real call_number(const Call *call, size_t index) {
    return call_argument(call, index, VALUE_NUMBER)->number;
}

static inline Point call_point(const Call *call, size_t index) {
    return call_argument(call, index, VALUE_POINT)->point;
}

static inline const Curve *call_curve(const Call *call, size_t index) {
    return call_argument(call, index, VALUE_CURVE)->curve;
}

static inline const char *call_string(const Call *call, size_t index) {
    return call_argument(call, index, VALUE_STRING)->string;
}

static inline Slice call_list(const Call *call, size_t index) {
    return call_argument(call, index, VALUE_LIST)->list;
}

static inline Chain call_chain(const Call *call, size_t index) {
    return curve_chain(call_curve(call, index));
}

/* Makes a number the result of the call, if it is within the limits. */
bool call_give(Value *result, const Call *call, Real number);
/* The curve that is the point (0, 0). */
Operand call_origin(const Call *call);
/* An argument that is a number, which must not be negative. */
bool call_radius(Radius *radius, const Call *call, size_t index);

#endif
