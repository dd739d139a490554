/* Signs, comparisons and approximations. A sign is tried in doubles, then in Arb, and is then
 * settled by squaring. */
#include "number/field.h"
#include "number/node.h"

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

static int enclosure_sign(Real x, slong precision) {
    arb_t value;
    arb_init(value);
    node_enclose(value, x, precision);
    int sign = arb_is_positive(value) - arb_is_negative(value);
    arb_clear(value);
    return sign;
}

static int sign_by_squaring(Real x) {
    int a = real_sign(x->a), b = real_sign(x->b);
    if (a == 0 || b == 0 || a == b)
        return a ? a : b;
    RealScope scope = real_scope_open(x->pool);
    int sign = a * real_sign(node_norm(x));
    real_scope_close(x->pool, scope);
    return sign;
}

int real_sign(Real x) {
    if (x->kind == NODE_RATIONAL)
        return fmpq_sgn(&x->rational);
    int sign = interval_sign(x->interval);
    /* A field element that is not constant is not 0, so precision alone settles it. */
    slong enough =
        x->kind == NODE_FIELD ? WORD_MAX / 8 : 128 + 16 * (slong)MIN_OF(x->weight, 1 << 16);
    for (slong precision = 128; !sign && precision <= enough; precision *= 4)
        sign = enclosure_sign(x, precision);
    return sign || x->pool->fault ? sign : sign_by_squaring(x);
}

int real_cmp(Real x, Real y) {
    int sign = interval_sign(interval_sub(x->interval, y->interval));
    if (sign || node_same(x, y))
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
    /* Only a number at, or all but at, the middle of two doubles exhausts the loop. */
    for (slong bits = 64; below != above && bits <= 1 << 16; bits *= 4) {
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
    fmpz_add_si(result, result, (real_cmp_int(rest, 1) >= 0) - (real_sign(rest) < 0));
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
    Real guess = x->kind == NODE_RATIONAL ? x : simplest_near(x, 140);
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
    slong bits = arb_is_positive(width) ? 3 - arf_abs_bound_lt_2exp_si(arb_midref(width)) : 0;
    arb_clear(width);
    return real_scope_return(scope, simplest_near(real_half(real_add(x, y)), bits));
}
