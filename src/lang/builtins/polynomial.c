#include "lang/builtins/polynomial.h"

#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/expression.h"
#include "lang/eval/limits.h"

typedef struct {
    Program *program;
    Scope *scope;
} Reader;

static bool read_polynomial(fmpq_poly_t result, const Reader *r, const Syntax *node);

/* Looks only as deep as read_polynomial would, which refuses anything deeper. */
static bool mentions_x(const Syntax *node, size_t depth) {
    if (node->kind == SYNTAX_NAME)
        return strcmp(node->text, "x") == 0;
    if (node->kind != SYNTAX_FOLD && node->kind != SYNTAX_MINUS && node->kind != SYNTAX_PLUS)
        return false;
    bool found = depth > MAX_NESTING || mentions_x(node->a, depth + 1);
    for (const Syntax *operation = node->items; operation && !found; operation = operation->next)
        found = mentions_x(operation->a, depth + 1);
    return found;
}

static bool read_constant(fmpq_poly_t result, const Reader *r, const Syntax *node) {
    Operand number;
    if (!eval_as(&number, r->program, r->scope, node, VALUE_NUMBER))
        return false;
    fmpq_t value;
    fmpq_init(value);
    bool rational = real_get_fmpq(value, number.value.number);
    fmpq_poly_set_fmpq(result, value);
    fmpq_clear(value);
    if (!rational)
        return FAIL(r->program, node->place, "a polynomial's coefficients must be rational");
    return true;
}

static bool within_limits(const Reader *r, Place place, slong degree, slong bits) {
    if (degree > REAL_MAX_DEGREE)
        return FAIL(r->program, place, "the polynomial's degree is above %d", REAL_MAX_DEGREE);
    if (bits > MAX_NUMBER_WEIGHT)
        return FAIL(r->program, place, "the polynomial's coefficients have too many digits");
    return true;
}

static slong bits_of(const fmpq_poly_t p) {
    return FLINT_ABS(_fmpz_vec_max_bits(fmpq_poly_numref(p), fmpq_poly_length(p))) +
           (slong)fmpz_bits(fmpq_poly_denref(p));
}

static bool read_power(fmpq_poly_t base, const Reader *r, const Syntax *operation) {
    Operand operand;
    slong exponent = 0;
    if (!eval_operand(&operand, r->program, r->scope, operation->a) ||
        !convert_integer(&exponent, r->program, &operand))
        return false;
    if (exponent < 0)
        return FAIL(r->program, operand.place, "a polynomial has no negative powers");
    /* The size of the power is checked before it is made, with no product that could overflow. */
    slong capped = MIN_OF(exponent, MAX_NUMBER_WEIGHT + 1);
    if (!within_limits(r, operation->place, capped * fmpq_poly_degree(base),
                       capped * bits_of(base)))
        return false;
    fmpq_poly_pow(base, base, (ulong)exponent);
    return true;
}

static bool combine(fmpq_poly_t left, const Reader *r, const Syntax *operation,
                    const fmpq_poly_t right) {
    if (operation->kind == SYNTAX_ADD)
        fmpq_poly_add(left, left, right);
    else if (operation->kind == SYNTAX_SUB)
        fmpq_poly_sub(left, left, right);
    else if (operation->kind == SYNTAX_MUL)
        fmpq_poly_mul(left, left, right);
    else if (operation->kind == SYNTAX_DIV && fmpq_poly_degree(right) == 0)
        fmpq_poly_div(left, left, right);
    else if (fmpq_poly_is_zero(right))
        return FAIL(r->program, operation->place, "division by zero");
    else
        return FAIL(r->program, operation->place, "this does not give a polynomial");
    return within_limits(r, operation->place, fmpq_poly_degree(left), bits_of(left));
}

static bool read_operation(fmpq_poly_t left, const Reader *r, const Syntax *operation) {
    if (operation->kind == SYNTAX_POW)
        return read_power(left, r, operation);
    fmpq_poly_t right;
    fmpq_poly_init(right);
    bool done = read_polynomial(right, r, operation->a) && combine(left, r, operation, right);
    fmpq_poly_clear(right);
    return done;
}

/* The node mentions x, so it is x itself, a sign or a fold. */
static bool read_with_x(fmpq_poly_t result, const Reader *r, const Syntax *node) {
    if (node->kind == SYNTAX_NAME) {
        fmpq_poly_zero(result);
        fmpq_poly_set_coeff_si(result, 1, 1);
        return true;
    }
    bool done = read_polynomial(result, r, node->a);
    if (node->kind == SYNTAX_MINUS)
        fmpq_poly_neg(result, result);
    for (const Syntax *operation = node->items; operation && done; operation = operation->next)
        done = read_operation(result, r, operation);
    return done;
}

static bool read_polynomial(fmpq_poly_t result, const Reader *r, const Syntax *node) {
    if (!mentions_x(node, 0))
        return read_constant(result, r, node);
    return enter(r->program, node->place) && leave(r->program, read_with_x(result, r, node));
}

/* The polynomial is factored, and its roots are told apart. */
static size_t steps_of_roots(size_t degree) {
    return 1000 + (100 + 2 * degree) * degree * degree;
}

static void find_roots(Reals *roots, RealPool *pool, const fmpq_poly_t p) {
    fmpz_poly_t integral;
    fmpz_poly_init(integral);
    fmpq_poly_get_numerator(integral, p);
    real_roots(roots, pool, integral);
    fmpz_poly_clear(integral);
}

static bool check_index(Program *program, Place place, slong index, size_t count) {
    if (index >= 1 && (size_t)index <= count)
        return true;
    return FAIL(program, place,
                "there is no root %ld: the polynomial has %zu real root%s, counted from 1",
                (long)index, count, count == 1 ? "" : "s");
}

static bool pick_root(Value *result, const Reader *r, const fmpq_poly_t p, const Syntax *call) {
    Program *program = r->program;
    Operand which;
    slong index = 0;
    if (!eval_operand(&which, program, r->scope, call->b->last_item) ||
        !convert_integer(&index, program, &which))
        return false;
    if (fmpq_poly_degree(p) < 1)
        return FAIL(program, call->b->items->place, "expected a polynomial in x, such as x^3 - 2");
    Reals roots = {0};
    find_roots(&roots, program->pool, p);
    bool done = spend(program, call->place, steps_of_roots((size_t)fmpq_poly_degree(p))) &&
                check_index(program, which.place, index, roots.len) &&
                number_result(result, program, call->place, roots.at[index - 1]);
    VEC_CLEAR(roots);
    return done;
}

bool eval_root(Value *result, Program *program, Scope *scope, const Syntax *call) {
    if (syntax_count(call->b) != 2)
        return FAIL(
            program, call->place,
            "the wrong number of arguments; write root(x^3 - 2, 1) for the least real root");
    Reader reader = {.program = program, .scope = scope};
    fmpq_poly_t polynomial;
    fmpq_poly_init(polynomial);
    bool done = read_polynomial(polynomial, &reader, call->b->items) &&
                pick_root(result, &reader, polynomial, call);
    fmpq_poly_clear(polynomial);
    return done;
}
