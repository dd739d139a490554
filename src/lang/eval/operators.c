#include "lang/eval/operators.h"

#include <assert.h>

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

/* numerator / 2^roots, which takes only square roots and products. */
typedef struct {
    slong numerator;
    ulong roots;
} Exponent;

static bool read_exponent(Exponent *exponent, Real number) {
    fmpq_t ratio;
    fmpq_init(ratio);
    bool is_short =
        real_get_fmpq(ratio, number) && fmpz_bits(fmpq_numref(ratio)) <= MAX_EXPONENT_BITS;
    exponent->numerator = is_short ? fmpz_get_si(fmpq_numref(ratio)) : 0;
    exponent->roots = fmpz_val2(fmpq_denref(ratio));
    bool is_over_power_of_two = fmpz_bits(fmpq_denref(ratio)) == exponent->roots + 1;
    fmpq_clear(ratio);
    return is_short && is_over_power_of_two && exponent->roots <= MAX_EXPONENT_ROOTS;
}

/* By repeated squaring. Once a square is past the limit on numbers, that is returned instead, and
 * the caller refuses it. */
static Real power(RealPool *pool, Real base, Exponent exponent) {
    for (ulong i = 0; i < exponent.roots; i++)
        base = real_sqrt(base);
    Real result = real_int(pool, 1);
    if (exponent.numerator < 0)
        base = real_div(result, base);
    for (ulong left = (ulong)FLINT_ABS(exponent.numerator); left > 0; left /= 2) {
        if (left % 2 == 1)
            result = real_mul(result, base);
        if (real_weight(base) > MAX_NUMBER_WEIGHT)
            return base;
        if (left > 1)
            base = real_square(base);
    }
    return result;
}

static bool checked_power(Real *result, Program *program, Place place, Real base,
                          const Operand *right) {
    Exponent exponent;
    if (!read_exponent(&exponent, right->value.number))
        return FAIL(program, right->place,
                    "an exponent is a whole number of at most %d digits, or one over 2, 4, 8, ...; "
                    "for a cube root write root(x^3 - 2, 1)",
                    MAX_EXPONENT_DIGITS);
    *result = power(program->pool, base, exponent);
    size_t weight = real_weight(*result);
    /* A result that is too long is about to be refused with a better message. */
    if (real_depth(*result) == 0 || weight > MAX_NUMBER_WEIGHT)
        return true;
    return spend(program, place, weight * weight / POWER_WEIGHT_PER_STEP);
}

static Real remainder_of(Real x, Real y) {
    fmpz_t quotient;
    fmpz_init(quotient);
    real_floor(quotient, real_div(x, y));
    Real result = real_sub(x, real_mul(y, real_from_fmpz(real_pool(x), quotient)));
    fmpz_clear(quotient);
    return result;
}

static Real calculate(SyntaxKind kind, Real x, Real y) {
    switch (kind) {
    case SYNTAX_ADD:
        return real_add(x, y);
    case SYNTAX_SUB:
        return real_sub(x, y);
    case SYNTAX_MUL:
        return real_mul(x, y);
    case SYNTAX_DIV:
        return real_div(x, y);
    default:
        assert(kind == SYNTAX_MOD);
        return remainder_of(x, y);
    }
}

static bool on_numbers(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    if (!convert(program, left, VALUE_NUMBER) || !convert(program, right, VALUE_NUMBER))
        return false;
    Real x = left->value.number, y = right->value.number;
    bool is_sum = operation->kind == SYNTAX_ADD || operation->kind == SYNTAX_SUB;
    bool both_have_roots = real_depth(x) > 0 && real_depth(y) > 0;
    if (!is_sum && both_have_roots &&
        !spend(program, operation->place,
               real_weight(x) * real_weight(y) / PRODUCT_WEIGHT_PER_STEP))
        return false;
    RealScope scope = real_scope_open(program->pool);
    Real result = NULL;
    if (operation->kind != SYNTAX_POW)
        result = calculate(operation->kind, x, y);
    else if (!checked_power(&result, program, operation->place, x, right))
        return false;
    return number_result(&left->value, program, operation->place, real_scope_return(scope, result));
}

static bool is_pointlike(const Operand *operand) {
    return value_is_pointlike(&operand->value);
}

static Point opposite(Point vector) {
    return (Point){real_neg(vector.x), real_neg(vector.y)};
}

static bool is_shape(const Operand *operand) {
    return is_pointlike(operand) || operand->value.kind == VALUE_CURVE ||
           operand->value.kind == VALUE_RECORD || operand->value.kind == VALUE_COVER;
}

/* shape + vector, shape - vector */
static bool shift(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    if (!convert(program, right, VALUE_POINT))
        return false;
    /* A position gives a plain point here, and its curve is not moved. */
    if (is_pointlike(left) && !convert(program, left, VALUE_POINT))
        return false;
    Point by = right->value.point;
    Motion motion = motion_shift(operation->kind == SYNTAX_ADD ? by : opposite(by));
    return shape_move(&left->value, program, *left, &motion);
}

/* vector * number, number * vector, vector / number */
static bool stretch(Operand *left, Program *program, const Syntax *operation, Operand *right) {
    bool is_vector_first = is_pointlike(left);
    Operand *vector = is_vector_first ? left : right;
    Operand *number = is_vector_first ? right : left;
    if (!convert(program, vector, VALUE_POINT) || !convert(program, number, VALUE_NUMBER))
        return false;
    Real factor = number->value.number;
    if (operation->kind == SYNTAX_DIV)
        factor = real_div(real_int(program->pool, 1), factor);
    return point_result(&left->value, program, operation->place,
                        point_scale(vector->value.point, factor));
}

static bool add_lists(Operand *left, Program *program, Operand *right) {
    if (!convert(program, left, VALUE_LIST) || !convert(program, right, VALUE_LIST))
        return false;
    Slice more = right->value.list;
    if (left->value.list.len + more.len > MAX_VERTICES)
        return FAIL(program, right->place, "this list would have more than %d items", MAX_VERTICES);
    slice_append(&left->value.list, &program->arena, more.at, more.len, sizeof(Value));
    return spend(program, right->place, more.len);
}

static bool add_to_string(Operand *left, Program *program, const Operand *right) {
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

    if (kind == SYNTAX_JOIN || kind == SYNTAX_STEP)
        return shape_join(left, program, right,
                          kind == SYNTAX_STEP ? JOIN_RELATIVE : JOIN_ABSOLUTE);
    if (kind == SYNTAX_ADD && left->value.kind == VALUE_STRING)
        return add_to_string(left, program, right);
    if (kind == SYNTAX_ADD && value_is_listlike(&left->value))
        return add_lists(left, program, right);
    if ((kind == SYNTAX_ADD || kind == SYNTAX_SUB) && is_shape(left))
        return shift(left, program, operation, right);
    bool has_vector = is_pointlike(left) || is_pointlike(right);
    if ((kind == SYNTAX_MUL && has_vector) || (kind == SYNTAX_DIV && is_pointlike(left)))
        return stretch(left, program, operation, right);
    if (has_vector)
        return FAIL(program, operation->place, "this does not apply to %s and %s",
                    value_kind_name(left->value.kind), value_kind_name(right->value.kind));
    return on_numbers(left, program, operation, right);
}

bool apply_sign(Value *result, Program *program, const Syntax *node, Operand *operand) {
    if (is_pointlike(operand) && node->kind == SYNTAX_PLUS)
        return FAIL(program, node->place, "a relative step is written with '++'");
    if (!convert(program, operand, is_pointlike(operand) ? VALUE_POINT : VALUE_NUMBER))
        return false;
    *result = operand->value;
    if (result->kind == VALUE_POINT)
        result->point = opposite(result->point);
    else if (node->kind == SYNTAX_MINUS)
        result->number = real_neg(result->number);
    return true;
}
