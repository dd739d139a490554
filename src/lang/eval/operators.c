#include "lang/eval/operators.h"

#include "lang/eval/convert.h"
#include "lang/eval/join.h"
#include "lang/eval/limits.h"
#include "lang/eval/motion.h"
#include "lang/eval/show.h"
#include "lang/measures/measure.h"

enum {
    MAX_EXPONENT_BITS = 39,   /* of its numerator, */
    MAX_EXPONENT_DIGITS = 12, /* and the digits of the greatest such, for the message */
    MAX_EXPONENT_ROOTS = 64,  /* its denominator is at most 2 to this power */
};

/* Numbers with square roots in them are sums, and their product takes work for each pair of terms.
 * It costs the product of their weights, divided by this. A power takes several such products. */
enum { PRODUCT_WEIGHT_PER_STEP = 64, POWER_WEIGHT_PER_STEP = 32 };

static bool power(Real *result, Program *program, Real base, Operand *exponent) {
    fmpq_t ratio;
    fmpq_init(ratio);
    bool rational = real_get_fmpq(ratio, exponent->value.number) &&
                    fmpz_bits(fmpq_numref(ratio)) <= MAX_EXPONENT_BITS;
    slong top = rational ? fmpz_get_si(fmpq_numref(ratio)) : 0;
    ulong roots = fmpz_val2(fmpq_denref(ratio));
    bool dyadic = fmpz_bits(fmpq_denref(ratio)) == roots + 1 && roots <= MAX_EXPONENT_ROOTS;
    fmpq_clear(ratio);
    if (!rational || !dyadic)
        return FAIL(program, exponent->place,
                    "an exponent is a whole number of at most %d digits, or one over 2, 4, 8, ...; "
                    "for a cube root write root(x^3 - 2, 1)",
                    MAX_EXPONENT_DIGITS);
    for (ulong i = 0; i < roots; i++)
        base = real_sqrt(base);
    *result = real_int(program->pool, 1);
    if (top < 0)
        base = real_div(*result, base);
    for (ulong left = (ulong)FLINT_ABS(top); left; left /= 2) {
        if (left % 2)
            *result = real_mul(*result, base);
        if (real_weight(base) > MAX_NUMBER_WEIGHT) {
            *result = base; /* too large already, and the caller says so */
            break;
        }
        base = left > 1 ? real_square(base) : base;
    }
    return true;
}

static Real remainder_of(Real x, Real y) {
    fmpz_t quotient;
    fmpz_init(quotient);
    real_floor(quotient, real_div(x, y));
    Real result = real_sub(x, real_mul(y, real_from_fmpz(real_pool(x), quotient)));
    fmpz_clear(quotient);
    return result;
}

static bool on_numbers(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    if (!convert(program, left, VALUE_NUMBER) || !convert(program, right, VALUE_NUMBER))
        return false;
    Real x = left->value.number, y = right->value.number, result = x;

    if (operation->kind != SYNTAX_ADD && operation->kind != SYNTAX_SUB && real_depth(x) &&
        real_depth(y) &&
        !spend(program, operation->place,
               real_weight(x) * real_weight(y) / PRODUCT_WEIGHT_PER_STEP))
        return false;
    RealScope scope = real_scope_open(program->pool);
    if (operation->kind == SYNTAX_POW && !power(&result, program, x, right))
        return false;
    if (operation->kind == SYNTAX_POW && real_depth(result) &&
        real_weight(result) <= MAX_NUMBER_WEIGHT &&
        !spend(program, operation->place,
               real_weight(result) * real_weight(result) / POWER_WEIGHT_PER_STEP))
        return false;
    static Real (*const functions[])(Real, Real) = {real_add, real_sub, real_mul, real_div,
                                                    remainder_of};
    if (operation->kind != SYNTAX_POW)
        result = functions[operation->kind - SYNTAX_ADD](x, y);
    return number_result(&left->value, program, operation->place, real_scope_return(scope, result));
}

static bool is_pointlike(const Operand *operand) {
    return operand->value.kind == VALUE_POINT || operand->value.kind == VALUE_POSITION;
}

static bool is_shape(const Operand *operand) {
    return is_pointlike(operand) || operand->value.kind == VALUE_CURVE ||
           operand->value.kind == VALUE_RECORD || operand->value.kind == VALUE_COVER;
}

/* shape + vector, shape - vector */
static bool shift(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    if (!convert(program, right, VALUE_POINT) ||
        (is_pointlike(left) && !convert(program, left, VALUE_POINT)))
        return false;
    Point by = right->value.point;
    Motion motion =
        motion_shift(operation->kind == SYNTAX_ADD ? by : (Point){real_neg(by.x), real_neg(by.y)});
    return shape_move(&left->value, program, *left, &motion);
}

/* vector * number, number * vector, vector / number */
static bool stretch(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    Operand *vector = is_pointlike(left) ? left : right, *number = vector == left ? right : left;
    if (!convert(program, vector, VALUE_POINT) || !convert(program, number, VALUE_NUMBER))
        return false;
    Real factor = number->value.number;
    if (operation->kind == SYNTAX_DIV)
        factor = real_div(real_int(program->pool, 1), factor);
    return point_result(&left->value, program, operation->place,
                        point_scale(vector->value.point, factor));
}

static bool concatenate(Operand *left, Program *program, Operand *right) {
    if (left->value.kind != VALUE_STRING) {
        if (!convert(program, left, VALUE_LIST) || !convert(program, right, VALUE_LIST))
            return false;
        if (left->value.list.len + right->value.list.len > MAX_VERTICES)
            return FAIL(program, right->place, "this list would have more than %d items",
                        MAX_VERTICES);
        slice_append(&left->value.list, &program->arena, right->value.list.at,
                     right->value.list.len, sizeof(Value));
        return spend(program, right->place, right->value.list.len);
    }
    Text both = {0};
    text_put(&both, left->value.string);
    bool shown = show_in_string(&both, program, *right, both.len + MAX_NUMBER_WEIGHT);
    size_t length = both.len;
    left->value.string = intern(program, &both);
    return shown && spend(program, right->place, length / TRIFLES_PER_STEP);
}

bool apply_operation(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    SyntaxKind kind = operation->kind;
    /* A count with no value is the string "none", to which another can be added. */
    if (kind == SYNTAX_ADD && left->value.kind == VALUE_MEASURE &&
        right->value.kind == VALUE_STRING &&
        !measure_value(&left->value, program, left->value.measure, left->place))
        return false;
    ValueKind first = left->value.kind;
    if (kind == SYNTAX_JOIN || kind == SYNTAX_STEP)
        return shape_join(left, program, right, kind == SYNTAX_STEP);
    if (kind == SYNTAX_ADD &&
        (first == VALUE_STRING || first == VALUE_LIST || first == VALUE_RANGE))
        return concatenate(left, program, right);
    if ((kind == SYNTAX_ADD || kind == SYNTAX_SUB) && is_shape(left))
        return shift(left, program, operation, right);
    if ((kind == SYNTAX_MUL && is_pointlike(right)) ||
        ((kind == SYNTAX_MUL || kind == SYNTAX_DIV) && is_pointlike(left)))
        return stretch(left, program, operation, right);
    if (is_pointlike(left) || is_pointlike(right))
        return FAIL(program, operation->place, "this does not apply to %s and %s",
                    value_kind_name(first), value_kind_name(right->value.kind));
    return on_numbers(left, program, operation, right);
}

bool apply_sign(Value *result, Program *program, const Syntax *node, Operand *operand) {
    if (is_pointlike(operand) && node->kind == SYNTAX_PLUS)
        return FAIL(program, node->place, "a relative step is written with '++'");
    if (!convert(program, operand, is_pointlike(operand) ? VALUE_POINT : VALUE_NUMBER))
        return false;
    *result = operand->value;
    if (result->kind == VALUE_POINT)
        result->point = (Point){real_neg(result->point.x), real_neg(result->point.y)};
    else if (node->kind == SYNTAX_MINUS)
        result->number = real_neg(result->number);
    return true;
}
