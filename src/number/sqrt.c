/* Square roots, denested where that is possible so that ties keep cancelling. */
#include "number/node.h"

/* Raising any of these gives more equal numbers the same tree, so that their ties cancel, and makes
 * taking a root slower. No sign depends on them, but how a number is printed does. */
enum {
    TRIAL_LIMIT = 100,    /* squares of primes are always pulled out up to here */
    FACTOR_BITS = 24,     /* smaller integers are factored in full */
    SPLIT_LIMIT = 1000,   /* smaller radicands are split into primes */
    DENEST_WEIGHT = 2000, /* larger numbers are not worth trying */
};

/* 2, and then the odd numbers, which include the primes. */
static ulong next_divisor(ulong p) {
    return p == 2 ? 3 : p + 2;
}

/* Writes the positive n as root^2 * rest, and leaves the rest in n. */
static void pull_square(fmpz_t root, fmpz_t n) {
    fmpz_one(root);
    if (fmpz_is_square(n)) {
        fmpz_sqrt(root, n);
        fmpz_one(n);
        return;
    }
    for (ulong p = 2;; p = next_divisor(p)) {
        bool is_too_hard = p > TRIAL_LIMIT && fmpz_bits(n) > FACTOR_BITS;
        if (is_too_hard || fmpz_cmp_ui(n, p * p) < 0)
            return;
        while (fmpz_fdiv_ui(n, p * p) == 0) {
            fmpz_divexact_ui(n, n, p * p);
            fmpz_mul_ui(root, root, p);
        }
    }
}

/* The s for which the positive q is s^2 times an integer with no evident square factor. */
static Real square_part(RealPool *pool, const fmpq *q) {
    fmpq_t rest, root;
    fmpq_init(rest);
    fmpq_init(root);
    fmpq_set(rest, q);
    pull_square(fmpq_numref(root), fmpq_numref(rest));
    pull_square(fmpq_denref(root), fmpq_denref(rest));
    /* What is left of the denominator moves up: n/d = nd/d^2. */
    fmpz_mul(fmpq_denref(root), fmpq_denref(root), fmpq_denref(rest));
    Real result = node_rational(pool, root);
    fmpq_clear(rest);
    fmpq_clear(root);
    return result;
}

static Real times_root(Real factor, Real radicand) {
    RealPool *pool = factor->pool;
    if (pool->fault)
        return factor;
    return real_mul(factor, node_surd(pool->zero, pool->one, node_radical(radicand)));
}

static Real rational_sqrt(Real x) {
    Real result = square_part(x->pool, &x->rational);
    Real rest = real_div(x, real_square(result));
    slong n = 0;
    if (!real_get_int(&n, rest) || n >= SPLIT_LIMIT)
        return times_root(result, rest);
    /* So small an n has no square factor left, and each prime divides it once at most. */
    for (slong p = 2; p <= n; p++)
        if (n % p == 0) {
            result = times_root(result, real_int(x->pool, p));
            n /= p;
        }
    return result;
}

/* The root of x >= 0 with no new nested radical, or NULL. If a^2 - b^2 c = d^2, then
 * sqrt(a + b sqrt(c)) = sqrt((a + d)/2) + sign(b) sqrt((a - d)/2). */
static Real denest(Real x) {
    if (x->kind == NODE_RATIONAL)
        return fmpq_sgn(&x->rational) > 0 ? rational_sqrt(x) : x;
    if (x->kind == NODE_FIELD || x->weight > DENEST_WEIGHT || real_sign(x->a) <= 0)
        return NULL;
    Real norm = node_norm(x);
    if (real_sign(norm) < 0)
        return NULL;
    Real d = denest(norm);
    if (!d || !node_is_below(d, x->radical) || x->pool->fault)
        return NULL;
    Real larger = denest(real_half(real_add(x->a, d)));
    if (!larger)
        return NULL;
    Real smaller = denest(real_half(real_sub(x->a, d)));
    if (!smaller)
        return NULL;
    return real_sign(x->b) > 0 ? real_add(larger, smaller) : real_sub(larger, smaller);
}

/* Takes the gcd of `content` with every rational coefficient in x. */
static void gather_content(fmpq_t content, Real x) {
    if (x->kind == NODE_RATIONAL) {
        fmpq_gcd(content, content, &x->rational);
    } else if (x->kind == NODE_SURD) {
        gather_content(content, x->a);
        gather_content(content, x->b);
    } else {
        fmpq_t own;
        fmpq_init(own);
        fmpq_poly_content(own, x->polynomial);
        fmpq_gcd(content, content, own);
        fmpq_clear(own);
    }
}

/* Scales the radicand to integer coefficients, so that sqrt(x) and sqrt(4x) share a radical. */
static Real nested_sqrt(Real x) {
    fmpq_t content;
    fmpq_init(content);
    gather_content(content, x);
    Real factor = square_part(x->pool, content);
    fmpq_clear(content);
    return times_root(factor, real_div(x, real_square(factor)));
}

Real real_sqrt(Real x) {
    RealPool *pool = x->pool;
    int sign = real_sign(x);
    if (sign < 0)
        return node_undefined(pool, "the square root of a negative number");
    if (sign == 0 || pool->fault)
        return pool->zero;
    RealScope scope = real_scope_open(pool);
    Real root = denest(x);
    return real_scope_return(scope, root ? root : nested_sqrt(x));
}
