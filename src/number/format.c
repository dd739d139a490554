/* Numbers as expressions of the language. */
#include "number/format.h"

#include <string.h>

#include "number/field.h"

/* A denominator with more zeros than this reads better as a power of ten. */
enum { MAX_PLAIN_ZEROS = 6 };

void format_fmpz(Text *out, const fmpz_t value) {
    VEC_RESERVE(*out, out->len + fmpz_sizeinbase(value, 10) + 2); /* with a sign and a NUL */
    out->len += strlen(fmpz_get_str(out->at + out->len, 10, value));
}

static void format_denominator(Text *out, const fmpz_t value) {
    if (fmpz_is_one(value))
        return;
    text_put(out, "/");
    size_t start = out->len;
    format_fmpz(out, value);
    size_t zeros = out->len - start - 1;
    bool is_power_of_ten = out->at[start] == '1' && strspn(out->at + start + 1, "0") == zeros;
    if (is_power_of_ten && zeros > MAX_PLAIN_ZEROS) {
        text_truncate(out, start);
        text_printf(out, "10^%zu", zeros);
    }
}

void format_fmpq(Text *out, const fmpq_t value) {
    format_fmpz(out, fmpq_numref(value));
    if (!fmpz_is_one(fmpq_denref(value))) {
        text_put(out, "/");
        format_fmpz(out, fmpq_denref(value));
    }
}

/* A sum being written, term by term. Its first positive term goes in front: sqrt(2) - 1. */
typedef struct {
    Text lead, rest;
} Sum;

/* Adds coefficient * factors, where each factor is written with a star before it. */
static void add_term(Sum *sum, const fmpq_t coefficient, const char *factors) {
    int sign = fmpq_sgn(coefficient);
    if (sign == 0)
        return;
    bool leads = sign > 0 && sum->lead.len == 0;
    Text *out = leads ? &sum->lead : &sum->rest;
    if (!leads)
        text_put(out, sign < 0 ? " - " : " + ");
    fmpz_t size;
    fmpz_init(size);
    fmpz_abs(size, fmpq_numref(coefficient));
    if (*factors != '\0' && fmpz_is_one(size))
        factors++; /* past the star, since the 1 is left out */
    else
        format_fmpz(out, size);
    text_put(out, factors);
    format_denominator(out, fmpq_denref(coefficient));
    fmpz_clear(size);
}

static void finish_sum(Text *out, Sum *sum) {
    if (sum->lead.len > 0)
        text_printf(out, "%s%s", sum->lead.at, text_string(&sum->rest));
    else if (sum->rest.len > 0)
        text_printf(out, "-%s", sum->rest.at + strlen(" - "));
    else
        text_put(out, "0");
    text_clear(&sum->lead);
    text_clear(&sum->rest);
}

/* Adds the term of p with this power, in which `base` is the variable, times the factors `rest`. */
static void add_power(Sum *sum, const fmpq_poly_t p, slong power, const char *base,
                      const char *rest) {
    Text factors = {0};
    if (power > 0)
        text_printf(&factors, "*%s", base);
    if (power > 1)
        text_printf(&factors, "^%ld", (long)power);
    text_put(&factors, rest);
    fmpq_t coefficient;
    fmpq_init(coefficient);
    fmpq_poly_get_coeff_fmpq(coefficient, p, power);
    add_term(sum, coefficient, factors.at);
    fmpq_clear(coefficient);
    text_clear(&factors);
}

static void add_root_terms(Sum *sum, Real x, const char *rest) {
    Text root = {0};
    text_put(&root, "root(");
    Sum equation = {0};
    for (slong power = fmpq_poly_degree(x->field->modulus); power >= 0; power--)
        add_power(&equation, x->field->modulus, power, "x", "");
    finish_sum(&root, &equation);
    text_printf(&root, ", %ld)", (long)field_root_index(x->field));
    for (slong power = 0; power < fmpq_poly_length(x->polynomial); power++)
        add_power(sum, x->polynomial, power, root.at, rest);
    text_clear(&root);
}

/* Adds coefficient * 2*cos(multiple * 180/n), for the field's half turn n. */
static void add_cosine(Sum *sum, const fmpq_t coefficient, ulong multiple, const Field *field,
                       const char *rest) {
    Text factors = {0};
    fmpq_t number;
    fmpq_init(number);
    fmpq_set_ui(number, 180 * multiple, field->half_turn);
    if (multiple > 0) {
        text_put(&factors, "*cos(");
        format_fmpq(&factors, number);
        text_put(&factors, ")");
    }
    text_put(&factors, rest);
    fmpq_mul_si(number, coefficient, 2);
    add_term(sum, number, factors.at);
    fmpq_clear(number);
    text_clear(&factors);
}

/* Writes an element of a cosine field as one cosine if it is one, or else as a sum of them. The
 * cosine of a multiple below the field's degree is a polynomial of just that degree, so those can
 * take away the leading term of what is left, one by one. A higher multiple is reduced by the
 * modulus, and is used only if it is all that is left. */
static void add_cosine_terms(Sum *sum, Real x, const char *rest) {
    fmpq_poly_t left, cosine;
    fmpq_t coefficient;
    fmpq_poly_init(left);
    fmpq_poly_init(cosine);
    fmpq_init(coefficient);
    fmpq_poly_set(left, x->polynomial);
    for (ulong multiple = x->field->half_turn / 2; !fmpq_poly_is_zero(left); multiple--) {
        field_multiple_angle(cosine, multiple);
        fmpq_poly_rem(cosine, cosine, x->field->modulus);
        slong degree = fmpq_poly_degree(left);
        if (fmpq_poly_degree(cosine) != degree)
            continue;
        fmpq_poly_get_coeff_fmpq(coefficient, left, degree);
        fmpq_mul_fmpz(coefficient, coefficient, fmpq_poly_denref(cosine));
        fmpq_div_fmpz(coefficient, coefficient, fmpq_poly_numref(cosine) + degree);
        fmpq_poly_scalar_mul_fmpq(cosine, cosine, coefficient);
        if ((slong)multiple == degree || fmpq_poly_equal(left, cosine)) {
            add_cosine(sum, coefficient, multiple, x->field, rest);
            fmpq_poly_sub(left, left, cosine);
        }
    }
    fmpq_poly_clear(left);
    fmpq_poly_clear(cosine);
    fmpq_clear(coefficient);
}

static void put_root_factor(Text *out, Real radicand) {
    text_put(out, "*sqrt(");
    if (radicand->kind == NODE_RATIONAL)
        format_fmpq(out, &radicand->rational);
    else
        real_format(out, radicand);
    text_put(out, ")");
}

/* Adds leaf * sqrt(integer) * nested. */
static void add_leaf_terms(Sum *sum, Real leaf, Real integer, const char *nested) {
    Text factors = {0};
    if (!fmpq_is_one(&integer->rational))
        put_root_factor(&factors, integer);
    text_put(&factors, nested);
    if (leaf->kind == NODE_RATIONAL)
        add_term(sum, &leaf->rational, factors.at);
    else if (leaf->field->half_turn > 0)
        add_cosine_terms(sum, leaf, factors.at);
    else
        add_root_terms(sum, leaf, factors.at);
    text_clear(&factors);
}

/* Adds x * sqrt(integer) * nested. The roots of integers are gathered in one, so that a product of
 * sqrt(2) and sqrt(3) is written sqrt(6). */
static void add_terms(Sum *sum, Real x, Real integer, const char *nested) {
    if (x->kind != NODE_SURD) {
        add_leaf_terms(sum, x, integer, nested);
        return;
    }
    add_terms(sum, x->a, integer, nested);
    Text factors = {0};
    Real radicand = x->radical->radicand;
    if (radicand->kind == NODE_RATIONAL)
        integer = real_mul(integer, radicand);
    else
        put_root_factor(&factors, radicand);
    text_put(&factors, nested);
    add_terms(sum, x->b, integer, factors.at);
    text_clear(&factors);
}

void real_format(Text *out, Real x) {
    RealScope scope = real_scope_open(x->pool);
    Sum sum = {0};
    fmpq_t rational;
    fmpq_init(rational);
    if (real_get_fmpq(rational, x))
        add_term(&sum, rational, "");
    else
        add_terms(&sum, x, x->pool->one, "");
    finish_sum(out, &sum);
    fmpq_clear(rational);
    real_scope_close(x->pool, scope);
}

void real_describe(Text *out, Real x) {
    real_format(out, x);
    slong integer = 0;
    if (real_get_int(&integer, x))
        return;
    double near = real_get_double(x);
    if (isnormal(near))
        text_printf(out, " (about %.6g)", near);
}
