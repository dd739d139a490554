/* Signs, comparisons and approximations. A sign is tried in doubles, then in Arb, and is then
 * settled by squaring. */
#include "number/field.h"
#include "number/node.h"

/* Arb tries a sign with this many bits, and then with four times as many each time. It goes on for
 * longer the heavier the number is, since squaring that costs more. Higher values make ties slower,
 * as no enclosure shows one. Lower values send more near ties to squaring. */
enum { FIRST_SIGN_BITS = 128, SIGN_BITS_PER_WEIGHT = 16, MAX_SIGN_WEIGHT = 1 << 16 };

/* Only a number at, or all but at, the middle of two doubles needs this many bits to be rounded. */
enum { MAX_DOUBLE_BITS = 1 << 16 };

/* Two rationals with 64-bit denominators are at least 2^-128 apart. So such a rational is the
 * simplest within 2^-140 of itself. */
enum { HIDDEN_RATIONAL_BITS = 140 };

void node_enclose(arb_t result, Real x, slong precision) {
    if (x->kind == NODE_RATIONAL) {
        arb_set_fmpq(result, &x->rational, precision);
    } else if (x->kind == NODE_FIELD) {
        field_enclose(result, x->field, x->polynomial, precision);
    } else {
        RadicalData *root = x->radical->data;
        if (root->precision < precision) {
            node_enclose(root->value, x->radical->radicand, precision);
            arb_sqrtpos(root->value, root->value, precision);
            root->precision = precision;
        }
        arb_t b;
        arb_init(b);
        node_enclose(b, x->b, precision);
        node_enclose(result, x->a, precision);
        arb_addmul(result, b, root->value, precision);
        arb_clear(b);
    }
}

/* The sign, or 0 if this precision does not show it. */
static int enclosure_sign(Real x, slong precision) {
    arb_t value;
    arb_init(value);
    node_enclose(value, x, precision);
    int sign = 0;
    if (arb_is_positive(value))
        sign = 1;
    else if (arb_is_negative(value))
        sign = -1;
    arb_clear(value);
    return sign;
}

/* If the two terms of a + b*sqrt(c) have opposite signs, the one with the greater square wins. */
static int sign_by_squaring(Real x) {
    int a = real_sign(x->a), b = real_sign(x->b);
    if (a == 0)
        return b;
    if (b == 0 || a == b)
        return a;
    RealScope scope = real_scope_open(x->pool);
    int sign = a * real_sign(node_norm(x));
    real_scope_close(x->pool, scope);
    return sign;
}

static slong most_sign_bits(Real x) {
    /* A field element that is not constant is not 0, so precision alone settles it. */
    if (x->kind == NODE_FIELD)
        return WORD_MAX / 8;
    return FIRST_SIGN_BITS + SIGN_BITS_PER_WEIGHT * (slong)MIN_OF(x->weight, MAX_SIGN_WEIGHT);
}

int real_sign(Real x) {
    if (x->kind == NODE_RATIONAL)
        return fmpq_sgn(&x->rational);
    int sign = interval_sign(x->interval);
    slong most = most_sign_bits(x);
    for (slong precision = FIRST_SIGN_BITS; sign == 0 && precision <= most; precision *= 4)
        sign = enclosure_sign(x, precision);
    if (sign != 0 || x->pool->fault)
        return sign;
    return sign_by_squaring(x);
}

int real_cmp(Real x, Real y) {
    int sign = interval_sign(interval_sub(x->interval, y->interval));
    if (sign != 0 || node_same(x, y))
        return sign;
    RealScope scope = real_scope_open(x->pool);
    sign = real_sign(real_sub(x, y));
    real_scope_close(x->pool, scope);
    return sign;
}

int real_cmp_int(Real x, slong y) {
    RealScope scope = real_scope_open(x->pool);
    int sign = real_cmp(x, real_int(x->pool, y));
    real_scope_close(x->pool, scope);
    return sign;
}

Real real_min(Real x, Real y) {
    return real_cmp(x, y) <= 0 ? x : y;
}

Real real_max(Real x, Real y) {
    return real_cmp(x, y) >= 0 ? x : y;
}

void real_get_arb(arb_t result, Real x, slong bits) {
    arb_zero(result);
    if (real_sign(x) == 0)
        return;
    for (slong precision = bits + 16; !x->pool->fault; precision *= 2) {
        node_enclose(result, x, precision);
        if (arb_rel_accuracy_bits(result) >= bits)
            return;
    }
}

double real_get_double(Real x) {
    arb_t value;
    arf_t end;
    arb_init(value);
    arf_init(end);
    double below = 0, above = 1;
    /* Once both ends of an enclosure round to one double, so does x. */
    for (slong bits = 64; below != above && bits <= MAX_DOUBLE_BITS; bits *= 4) {
        real_get_arb(value, x, bits);
        arb_get_lbound_arf(end, value, 2 * bits);
        below = arf_get_d(end, ARF_RND_NEAR);
        arb_get_ubound_arf(end, value, 2 * bits);
        above = arf_get_d(end, ARF_RND_NEAR);
    }
    arb_clear(value);
    arf_clear(end);
    return above;
}

/* A rational within 2^-bits of x. */
static void approximate(fmpq_t result, Real x, slong bits) {
    if (x->kind == NODE_RATIONAL) {
        fmpq_set(result, &x->rational);
        return;
    }
    arb_t value;
    arb_init(value);
    for (slong precision = MAX_OF(bits, 0) + 64;; precision *= 2) {
        node_enclose(value, x, precision);
        if (mag_cmp_2exp_si(arb_radref(value), -bits) <= 0)
            break;
    }
    arf_get_fmpq(result, arb_midref(value));
    arb_clear(value);
}

/* The floor of a rational within 1/4 of x is out by 1 at most, which exact signs put right. */
void real_floor(fmpz_t result, Real x) {
    fmpq_t near;
    fmpq_init(near);
    approximate(near, x, 2);
    fmpz_fdiv_q(result, fmpq_numref(near), fmpq_denref(near));
    fmpq_clear(near);
    if (x->kind == NODE_RATIONAL)
        return;
    RealScope scope = real_scope_open(x->pool);
    Real rest = real_sub(x, real_from_fmpz(x->pool, result));
    bool is_too_low = real_cmp_int(rest, 1) >= 0;
    bool is_too_high = real_sign(rest) < 0;
    if (is_too_low)
        fmpz_add_ui(result, result, 1);
    if (is_too_high)
        fmpz_sub_ui(result, result, 1);
    real_scope_close(x->pool, scope);
}

bool real_get_int(slong *result, Real x) {
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, x);
    bool fits = fmpz_fits_si(floor);
    *result = fits ? fmpz_get_si(floor) : 0;
    fmpz_clear(floor);
    return fits && real_cmp_int(x, *result) == 0;
}

/* The simplest rational within about 2^-bits of x. */
static Real simplest_near(Real x, slong bits) {
    fmpq_t low, high, margin;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_init(margin);
    approximate(low, x, bits + 8);
    fmpq_one(margin);
    if (bits >= 0)
        fmpq_div_2exp(margin, margin, (ulong)bits);
    fmpq_add(high, low, margin);
    fmpq_sub(low, low, margin);
    fmpq_simplest_between(margin, low, high);
    Real result = node_rational(x->pool, margin);
    fmpq_clear(low);
    fmpq_clear(high);
    fmpq_clear(margin);
    return result;
}

bool real_get_fmpq(fmpq_t result, Real x) {
    RealScope scope = real_scope_open(x->pool);
    Real guess = x->kind == NODE_RATIONAL ? x : simplest_near(x, HIDDEN_RATIONAL_BITS);
    bool rational = real_cmp(guess, x) == 0;
    fmpq_set(result, &guess->rational);
    real_scope_close(x->pool, scope);
    return rational;
}

Real real_between(Real x, Real y) {
    RealScope scope = real_scope_open(x->pool);
    arb_t width;
    arb_init(width);
    real_get_arb(width, real_sub(y, x), 16);
    /* The width is about 2^(e - 1) or more, for the exponent e that bounds it. So 2^(e - 3) on
     * either side of the middle stays in the middle half. */
    slong bits = arb_is_positive(width) ? 3 - arf_abs_bound_lt_2exp_si(arb_midref(width)) : 0;
    arb_clear(width);
    return real_scope_return(scope, simplest_near(real_half(real_add(x, y)), bits));
}
