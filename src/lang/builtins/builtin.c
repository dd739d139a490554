#include "lang/builtins/builtin.h"

#include <assert.h>
#include <string.h>

#include "lang/eval/convert.h"

void builtins_bind(Program *program) {
    static const Builtin *const tables[] = {
        number_builtins,     logic_builtins,   shape_builtins, free_space_builtins, cover_builtins,
        simplicity_builtins, term_builtins,    zone_builtins,  tiling_builtins,     word_builtins,
        distance_builtins,   segment_builtins, found_builtins};
    static const struct {
        const char *name;
        slong x, y;
    } steps[] = {{"N", 0, 1}, {"S", 0, -1}, {"E", 1, 0}, {"W", -1, 0}};
    Scope *scope = program->builtins;
    Arena *arena = &program->arena;
    for (size_t t = 0; t < COUNT_OF(tables); t++)
        for (const Builtin *builtin = tables[t]; builtin->name; builtin++) {
            assert(!scope_own(scope, builtin->name));
            scope_bind(scope, arena, builtin->name, NULL,
                       (Value){.kind = VALUE_BUILTIN, .builtin = builtin});
        }
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Point step = {real_int(program->pool, steps[i].x), real_int(program->pool, steps[i].y)};
        scope_bind(scope, arena, steps[i].name, NULL, value_point(step));
    }
    scope_bind(scope, arena, "true", NULL, value_truth(true, NULL));
    scope_bind(scope, arena, "false", NULL, value_truth(false, NULL));
}

static bool convert_argument(Program *program, Operand *argument, char letter) {
    switch (letter) {
    case 'n':
        return convert(program, argument, VALUE_NUMBER);
    case 'p':
        return convert(program, argument, VALUE_POINT);
    case 'c':
        return convert(program, argument, VALUE_CURVE);
    case 'l':
        return convert(program, argument, VALUE_LIST);
    case 's':
        return convert(program, argument, VALUE_STRING);
    case 'o':
        return convert(program, argument, VALUE_COVER);
    default:
        assert(letter == 'v');
        return true;
    }
}

bool call_builtin(Value *result, Call *call, const Builtin *builtin) {
    const char *signature = builtin->signature;
    size_t required = strcspn(signature, "|*");
    const char *optional = signature[required] == '|' ? signature + required + 1 : "";
    size_t lettered = required + strlen(optional);
    bool takes_any_more = signature[required] == '*';
    if (call->count < required || (call->count > lettered && !takes_any_more))
        return FAIL(call->program, call->place, "the wrong number of arguments; write %s(%s)",
                    builtin->name, builtin->usage);
    for (size_t i = 0; i < MIN_OF(call->count, lettered); i++) {
        const char *letter = i < required ? &signature[i] : &optional[i - required];
        if (!convert_argument(call->program, &call->args[i], *letter))
            return false;
    }
    return builtin->apply(result, call);
}

bool call_give(Value *result, const Call *call, Real number) {
    return number_result(result, call->program, call->place, number);
}

Operand call_origin(const Call *call) {
    Real zero = real_int(call->program->pool, 0);
    return (Operand){value_curve(curve_new(&call->program->arena, &(Point){zero, zero}, 1)),
                     call->place};
}

bool call_radius(Radius *radius, const Call *call, size_t index) {
    *radius = radius_of(call_number(call, index));
    if (real_sign(radius->length) < 0)
        return FAIL(call->program, call->args[index].place, "a distance cannot be negative");
    return true;
}
