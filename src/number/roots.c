/* The real roots of polynomials. Those of degree 1 or 2 are written with square roots, and each of
 * the others generates a number field. */
#include "number/field.h"
#include "number/isolate.h"

enum { MAX_ROOT_BITS = 1 << 16 }; /* a polynomial's degree times the bits of its coefficients */

/* A guess uses at most MAX_GUESS_BITS of the range's accuracy, which it works out with a few more.
 * More would find longer polynomials, and take longer to find none. Its coefficients together have
 * SPARE_BITS fewer than it uses: with more to spare, fewer guesses fit by chance, but a true one
 * needs a narrower range. */
enum { MAX_GUESS_BITS = 1000, RANGE_BITS = 1024, SPARE_BITS = 6 };

/* `larger` tells which root of a quadratic is meant. */
static Real from_qqbar(RealPool *pool, const qqbar_t x, bool larger) {
    if (qqbar_degree(x) > 2) {
        fmpq_poly_t generator;
        fmpq_poly_init(generator);
        fmpq_poly_set_coeff_si(generator, 1, 1);
        Real result = node_field(pool, field_for(pool, x, 0), generator);
        fmpq_poly_clear(generator);
        return result;
    }
    Real c = real_from_fmpz(pool, QQBAR_COEFFS(x)), b = real_from_fmpz(pool, QQBAR_COEFFS(x) + 1);
    if (qqbar_degree(x) == 1)
        return real_neg(real_div(c, b));
    Real a = real_from_fmpz(pool, QQBAR_COEFFS(x) + 2);
    Real middle = real_neg(real_half(real_div(b, a)));
    Real offset = real_sqrt(real_sub(real_square(middle), real_div(c, a)));
    return larger ? real_add(middle, offset) : real_sub(middle, offset);
}

/* Inserts the real roots of an irreducible polynomial among the `count` rising ones, for which
 * there is room for all its roots. Returns the new count. */
static size_t add_real_roots(qqbar_ptr all, size_t count, const fmpz_poly_t irreducible) {
    qqbar_ptr fresh = all + count;
    qqbar_roots_fmpz_poly(fresh, irreducible, UNSORTED_CONJUGATES);
    for (slong i = 0; i < fmpz_poly_degree(irreducible); i++) {
        if (!qqbar_is_real(fresh + i))
            continue;
        qqbar_swap(all + count, fresh + i);
        for (size_t j = count; j > 0 && qqbar_cmp_re(all + j - 1, all + j) > 0; j--)
            qqbar_swap(all + j - 1, all + j);
        count++;
    }
    return count;
}

/* Whether no later one of the roots has the same minimal polynomial. */
static bool is_last_conjugate(qqbar_srcptr all, size_t count, size_t i) {
    for (size_t j = i + 1; j < count; j++)
        if (fmpz_poly_equal(QQBAR_POLY(all + j), QQBAR_POLY(all + i)))
            return false;
    return true;
}

void real_roots(Reals *roots, RealPool *pool, const fmpz_poly_t polynomial) {
    slong degree = fmpz_poly_degree(polynomial);
    if (degree > REAL_MAX_DEGREE)
        field_too_large(pool);
    else if (degree * FLINT_ABS(fmpz_poly_max_bits(polynomial)) > MAX_ROOT_BITS)
        node_fault(pool, "the polynomial's coefficients have too many digits");
    if (degree < 1 || pool->fault)
        return;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, polynomial);
    qqbar_ptr all = _qqbar_vec_init(degree);
    size_t count = 0;
    for (slong i = 0; i < factors->num && !pool->fault; i++)
        if (isolate_roots(pool, factors->p + i))
            count = add_real_roots(all, count, factors->p + i);
    fmpz_poly_factor_clear(factors);
    for (size_t i = 0; i < count; i++) {
        Real root = from_qqbar(pool, all + i, is_last_conjugate(all, count, i));
        VEC_PUSH(*roots, root);
    }
    _qqbar_vec_clear(all, degree);
}

Real real_guess(Real low, Real high, slong degree) {
    acb_t range;
    arb_t end;
    qqbar_t guess;
    acb_init(range);
    arb_init(end);
    qqbar_init(guess);
    real_get_arb(acb_realref(range), low, RANGE_BITS);
    real_get_arb(end, high, RANGE_BITS);
    arb_union(acb_realref(range), acb_realref(range), end, RANGE_BITS);
    slong bits = MIN_OF(arb_rel_accuracy_bits(acb_realref(range)), MAX_GUESS_BITS);
    slong height = (bits - SPARE_BITS) / (degree + 1);
    Reals roots = {0};
    if (height > 0 && qqbar_guess(guess, range, degree, height, 0, 2 * bits + 64))
        real_roots(&roots, low->pool, QQBAR_POLY(guess));
    Real found = NULL;
    for (size_t i = 0; i < roots.len; i++)
        if (real_cmp(low, roots.at[i]) <= 0 && real_cmp(roots.at[i], high) <= 0)
            found = roots.at[i];
    VEC_CLEAR(roots);
    acb_clear(range);
    arb_clear(end);
    qqbar_clear(guess);
    return found;
}
