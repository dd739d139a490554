/* The field operations on numbers.
 *
 * Each works down from the latest radical of its operands, to which the other operand is a constant
 * unless it has that radical too. So a result's parts again have only earlier radicals. After a
 * fault each returns at once, so that a computation that has grown too large soon ends. */
#include "number/field.h"
#include "number/node.h"

/* Dividing by a sum of n roots can give 2^n terms. */
enum { MAX_NORM_WEIGHT = 1 << 21 };

typedef void RationalOperation(fmpq_t, const fmpq_t, const fmpq_t);
typedef void PolynomialOperation(fmpq_poly_t, const fmpq_poly_t, const fmpq_poly_t);

static Field *field_of(Real leaf) {
    return leaf->kind == NODE_FIELD ? leaf->field : NULL;
}

static Real combine_leaves(Real x, Real y, RationalOperation *on_rationals,
                           PolynomialOperation *on_polynomials) {
    RealPool *pool = x->pool;
    if (x->kind == NODE_RATIONAL && y->kind == NODE_RATIONAL) {
        fmpq_t value;
        fmpq_init(value);
        on_rationals(value, &x->rational, &y->rational);
        Real result = node_rational(pool, value);
        fmpq_clear(value);
        return result;
    }
    Field *field = field_join(pool, field_of(x), field_of(y));
    if (pool->fault)
        return pool->zero;
    fmpq_poly_t p, q;
    fmpq_poly_init(p);
    fmpq_poly_init(q);
    field_lift(p, x, field);
    field_lift(q, y, field);
    on_polynomials(p, p, q);
    fmpq_poly_rem(p, p, field->modulus);
    Real result = node_field(pool, field, p);
    fmpq_poly_clear(p);
    fmpq_poly_clear(q);
    return result;
}

/* Positive if x has the later top radical, negative if y has, 0 if they share it or have none. */
static int top_order(Real x, Real y) {
    if (x->kind != NODE_SURD)
        return y->kind == NODE_SURD ? -1 : 0;
    if (y->kind != NODE_SURD)
        return 1;
    return node_radical_order(x->radical, y->radical);
}

Real real_add(Real x, Real y) {
    if (node_is_zero(y) || x->pool->fault)
        return x;
    if (node_is_zero(x))
        return y;
    int order = top_order(x, y);
    if (order < 0)
        return real_add(y, x);
    if (order > 0)
        return node_surd(real_add(x->a, y), x->b, x->radical);
    if (x->kind == NODE_SURD)
        return node_surd(real_add(x->a, y->a), real_add(x->b, y->b), x->radical);
    return combine_leaves(x, y, fmpq_add, fmpq_poly_add);
}

Real real_sub(Real x, Real y) {
    if (node_is_zero(y) || x->pool->fault)
        return x;
    if (x == y)
        return x->pool->zero;
    int order = top_order(x, y);
    if (order < 0)
        return node_surd(real_sub(x, y->a), real_neg(y->b), y->radical);
    if (order > 0)
        return node_surd(real_sub(x->a, y), x->b, x->radical);
    if (x->kind == NODE_SURD)
        return node_surd(real_sub(x->a, y->a), real_sub(x->b, y->b), x->radical);
    return combine_leaves(x, y, fmpq_sub, fmpq_poly_sub);
}

static bool is_one(Real x) {
    return x->kind == NODE_RATIONAL && fmpq_is_one(&x->rational);
}

Real real_mul(Real x, Real y) {
    if (node_is_zero(x) || is_one(y) || x->pool->fault)
        return x;
    if (node_is_zero(y) || is_one(x))
        return y;
    int order = top_order(x, y);
    if (order < 0)
        return real_mul(y, x);
    if (order > 0)
        return node_surd(real_mul(x->a, y), real_mul(x->b, y), x->radical);
    if (x->kind != NODE_SURD)
        return combine_leaves(x, y, fmpq_mul, fmpq_poly_mul);
    /* (a + b sqrt(c)) (d + e sqrt(c)) = (ad + bec) + (ae + bd) sqrt(c) */
    RealScope scope = real_scope_open(x->pool);
    Real a = real_add(real_mul(x->a, y->a), real_mul(real_mul(x->b, y->b), x->radical->radicand));
    Real cross = real_mul(x->a, y->b);
    Real b = real_add(cross, x == y ? cross : real_mul(x->b, y->a));
    return real_scope_return(scope, node_surd(a, b, x->radical));
}

Real node_norm(Real x) {
    /* Squaring multiplies every term by every other, so this bounds the time as well. */
    if (x->weight > MAX_NORM_WEIGHT)
        return node_fault(x->pool, "a number mixes too many square roots");
    return real_sub(real_square(x->a), real_mul(real_square(x->b), x->radical->radicand));
}

/* The modulus is irreducible, so the gcd is 1, and inverse * x is 1 plus a multiple of it. */
static Real inverse_in_field(Real x) {
    fmpq_poly_t gcd, inverse, unused;
    fmpq_poly_init(gcd);
    fmpq_poly_init(inverse);
    fmpq_poly_init(unused);
    fmpq_poly_xgcd(gcd, inverse, unused, x->polynomial, x->field->modulus);
    Real result = node_field(x->pool, x->field, inverse);
    fmpq_poly_clear(gcd);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(unused);
    return result;
}

static Real inverse(Real x) {
    RealPool *pool = x->pool;
    if (node_is_zero(x) || pool->fault)
        return node_undefined(pool, "division by zero");
    if (x->kind == NODE_RATIONAL)
        return combine_leaves(pool->one, x, fmpq_div, fmpq_poly_div);
    if (x->kind == NODE_FIELD)
        return inverse_in_field(x);
    /* 1/x is the conjugate a - b*sqrt(c) over the norm, which lacks that radical. */
    Real norm = node_norm(x);
    if (real_sign(norm) == 0) /* the conjugate is 0, so b*sqrt(c) is a */
        return inverse(real_add(x->a, x->a));
    return real_mul(node_surd(x->a, real_neg(x->b), x->radical), inverse(norm));
}

Real real_div(Real x, Real y) {
    if (real_sign(y) == 0)
        return node_undefined(x->pool, "division by zero");
    RealScope scope = real_scope_open(x->pool);
    return real_scope_return(scope, real_mul(x, inverse(y)));
}

Real real_neg(Real x) {
    return real_sub(x->pool->zero, x);
}

Real real_abs(Real x) {
    return real_sign(x) < 0 ? real_neg(x) : x;
}

Real real_square(Real x) {
    return real_mul(x, x);
}

Real real_half(Real x) {
    return real_mul(x, real_ratio(x->pool, 1, 2));
}

Real real_pow(Real x, ulong exponent) {
    if (exponent == 0)
        return x->pool->one;
    Real result = real_square(real_pow(x, exponent / 2));
    return exponent % 2 == 1 ? real_mul(result, x) : result;
}
