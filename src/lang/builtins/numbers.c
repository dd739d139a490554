#include "lang/builtins/numbers.h"

#include <assert.h>

#include "lang/builtins/builtin.h"
#include "lang/eval/convert.h"
#include "lang/eval/hints.h"
#include "lang/eval/limits.h"
#include "lang/eval/show.h"

enum { MAX_PAD_WIDTH = 1000, MAX_QUOTED_RADICAND_BYTES = 200 };

static bool apply_sqrt(Value *result, Call *call) {
    if (real_sign(call_number(call, 0)) >= 0)
        return call_give(result, call, real_sqrt(call_number(call, 0)));
    Text number = {0};
    real_describe(&number, call_number(call, 0));
    return FAIL(call->program, call->place, "the square root of a negative number, %.*s",
                MAX_QUOTED_RADICAND_BYTES, intern(call->program, &number));
}

static bool apply_abs(Value *result, Call *call) {
    return call_give(result, call, real_abs(call_number(call, 0)));
}

static Real floor_of(Real x) {
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, x);
    Real result = real_from_fmpz(real_pool(x), floor);
    fmpz_clear(floor);
    return result;
}

static bool apply_floor(Value *result, Call *call) {
    return call_give(result, call, floor_of(call_number(call, 0)));
}

static bool apply_ceil(Value *result, Call *call) {
    return call_give(result, call, real_neg(floor_of(real_neg(call_number(call, 0)))));
}

/* The cosine of most angles lies in a field of high degree, which shows in its weight. */
static size_t steps_of_angle(Point unit) {
    return 50 + 4 * (real_weight(unit.x) + real_weight(unit.y));
}

bool unit_at_angle(Point *result, Program *program, const Operand *degrees) {
    assert(degrees->value.kind == VALUE_NUMBER);
    double nearest = real_get_double(degrees->value.number);
    fmpq_t angle;
    fmpq_init(angle);
    bool is_rational = real_get_fmpq(angle, degrees->value.number);
    if (is_rational) {
        result->x = real_cos_degrees(program->pool, angle);
        fmpq_sub_si(angle, angle, 90);
        result->y = real_cos_degrees(program->pool, angle);
    }
    fmpq_clear(angle);
    if (!is_rational)
        return FAIL(program, degrees->place, "an angle must be a rational number of degrees");
    const char *fault = real_pool_fault(program->pool);
    if (fault)
        return FAIL(program, degrees->place, "%s%s", fault, hint_for_angle(program, nearest));
    return spend(program, degrees->place, steps_of_angle(*result));
}

static bool apply_cos(Value *result, Call *call) {
    Point unit;
    return unit_at_angle(&unit, call->program, call->args) && call_give(result, call, unit.x);
}

static bool apply_sin(Value *result, Call *call) {
    Point unit;
    return unit_at_angle(&unit, call->program, call->args) && call_give(result, call, unit.y);
}

static bool apply_tan(Value *result, Call *call) {
    Point unit;
    return unit_at_angle(&unit, call->program, call->args) &&
           call_give(result, call, real_div(unit.y, unit.x));
}

/* The arguments, or the items of a lone list, combined from the left. `total` is the result for an
 * empty list, or NULL if there is none. */
static bool reduce(Value *result, Call *call, Real (*combine)(Real, Real), Real total) {
    Operand *first = &call->args[0];
    bool is_lone_list = call->count == 1 && value_is_listlike(&first->value);
    if (is_lone_list && !convert(call->program, first, VALUE_LIST))
        return false;
    size_t count = is_lone_list ? first->value.list.len : call->count;
    for (size_t i = 0; i < count; i++) {
        Operand item = is_lone_list ? operand_item(first, i) : call->args[i];
        if (!convert(call->program, &item, VALUE_NUMBER))
            return false;
        Real so_far = total ? combine(total, item.value.number) : item.value.number;
        if (!call_give(result, call, so_far))
            return false;
        total = result->number;
    }
    if (!total)
        return FAIL(call->program, first->place, "this list is empty");
    return call_give(result, call, total);
}

static bool apply_min(Value *result, Call *call) {
    return reduce(result, call, real_min, NULL);
}

static bool apply_max(Value *result, Call *call) {
    return reduce(result, call, real_max, NULL);
}

static bool apply_sum(Value *result, Call *call) {
    return reduce(result, call, real_add, real_int(call->program->pool, 0));
}

static bool apply_pad(Value *result, Call *call) {
    slong width = 0;
    Text shown = {0}, padded = {0};
    bool done = show_in_string(&shown, call->program, call->args[0], MAX_NUMBER_WEIGHT) &&
                convert_integer(&width, call->program, &call->args[1]);
    /* A negative width pads on the right, as it does for printf. */
    width = MIN_OF(width, MAX_PAD_WIDTH);
    width = MAX_OF(width, -MAX_PAD_WIDTH);
    text_printf(&padded, "%*s", (int)width, text_string(&shown));
    text_clear(&shown);
    *result = value_string(intern(call->program, &padded));
    return done;
}

static bool apply_len(Value *result, Call *call) {
    return call_give(result, call, real_int(call->program->pool, (slong)call_list(call, 0).len));
}

static bool apply_error(Value *result, Call *call) {
    (void)result;
    return FAIL(call->program, call->place, "%s", call_string(call, 0));
}

const Builtin number_builtins[] = {
    {"sqrt", "n", "number", apply_sqrt},
    {"root", "", "", NULL}, /* see polynomial.c */
    {"abs", "n", "number", apply_abs},
    {"floor", "n", "number", apply_floor},
    {"ceil", "n", "number", apply_ceil},
    {"cos", "n", "degrees", apply_cos},
    {"sin", "n", "degrees", apply_sin},
    {"tan", "n", "degrees", apply_tan},
    {"min", "v*", "numbers", apply_min},
    {"max", "v*", "numbers", apply_max},
    {"sum", "v*", "numbers", apply_sum},
    {"pad", "vn", "value, width", apply_pad},
    {"len", "l", "list", apply_len},
    {"error", "s", "message", apply_error},
    {NULL, NULL, NULL, NULL},
};
