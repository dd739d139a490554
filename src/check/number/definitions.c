/* The lines that define t and the roots. */
#include "check/number/exact.h"

#define MAX_DEGREE 128
#define MAX_NESTING 256

enum {
    MAX_FIELD_BITS = 1 << 20,        /* the degree times the bits of a coefficient */
    MAX_ISOLATION_EFFORT = 12000000, /* in the units of `effort_of`: a few seconds */
};

Definitions *defined;

static void read_modulus(void) {
    size_t claimed = read_count();
    require(claimed >= 1, "field", "the degree is 0");
    if (claimed > MAX_DEGREE)
        give_up("the field's degree is above " QUOTED(MAX_DEGREE));
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (size_t i = 0; i <= claimed; i++) {
        require(*parse_rational(coefficient, read_word()) == '\0', "number",
                "expected a rational coefficient");
        fmpq_poly_struct *p = defined->modulus;
        fmpq_poly_set_coeff_fmpq(p, (slong)i, coefficient);
        size_t bits =
            (size_t)FLINT_ABS(_fmpz_vec_max_bits(p->coeffs, p->length)) + fmpz_bits(p->den);
        if (claimed * bits > MAX_FIELD_BITS)
            give_up("the field's polynomial has too many digits");
    }
    fmpq_clear(coefficient);
    defined->degree = fmpq_poly_degree(defined->modulus);
    require(defined->degree == (slong)claimed, "field", "the leading coefficient is 0");
}

/* Roughly the time for these steps of the root finder, each of which looks at all pairs of roots.
 */
static slong effort_of(slong steps, slong degree, slong precision) {
    slong per_operation = 1 + precision / 512 * (slong)n_sqrt((ulong)precision / 128);
    return steps * (degree * degree + 16) * per_operation;
}

/* FLINT's root finder does not end if roots are very close, so a bounded run of it goes first. It
 * only decides whether to give up, and its roots are not used. It changes p. */
static void try_isolating(fmpz_poly_t p) {
    arb_fmpz_poly_deflate(p, p, arb_fmpz_poly_deflation(p));
    slong degree = fmpz_poly_degree(p), isolated = 0, effort = 0;
    acb_ptr roots = _acb_vec_init(degree);
    acb_srcptr guesses = NULL;
    acb_poly_t near;
    acb_poly_init(near);
    for (slong precision = FIRST_PRECISION; degree > 1 && isolated < degree; precision *= 2) {
        slong steps = FLINT_MIN(precision, 4 * degree + 64);
        effort += effort_of(steps, degree, precision);
        if (effort > MAX_ISOLATION_EFFORT)
            give_up("the field's roots are too close together to tell apart");
        acb_poly_set_fmpz_poly(near, p, precision);
        isolated = acb_poly_find_roots(roots, near, guesses, steps, precision);
        guesses = roots;
    }
    acb_poly_clear(near);
    _acb_vec_clear(roots, degree);
}

/* Which real root from below all[i] is, counted from 1. The roots are distinct. */
static size_t rank_of(qqbar_srcptr all, slong count, slong i) {
    size_t rank = 1;
    for (slong j = 0; j < count; j++)
        if (j != i && qqbar_is_real(all + j) && qqbar_cmp_re(all + j, all + i) < 0)
            rank++;
    return rank;
}

static void find_t(const fmpz_poly_t irreducible) {
    slong degree = fmpz_poly_degree(irreducible);
    qqbar_ptr all = _qqbar_vec_init(degree);
    /* Sorting the complex ones can take hours. */
    qqbar_roots_fmpz_poly(all, irreducible, QQBAR_ROOTS_IRREDUCIBLE | QQBAR_ROOTS_UNSORTED);
    bool found = false;
    for (slong i = 0; i < degree && !found; i++) {
        found = qqbar_is_real(all + i) && rank_of(all, degree, i) == defined->t_index;
        if (found)
            qqbar_set(defined->t, all + i);
    }
    require(found, "field", "there is no such real root");
    _qqbar_vec_clear(all, degree);
}

/* "field" has been read. The polynomial must be irreducible, since `exact_sign` relies on none of
 * lower degree being zero at t. */
static void read_field(void) {
    read_modulus();
    expect_word("root");
    defined->t_index = read_count();
    fmpz_poly_t integral;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(integral);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(integral, defined->modulus);
    fmpz_poly_factor(factors, integral);
    require(factors->num == 1 && factors->exp[0] == 1, "field",
            "the polynomial is not irreducible");
    try_isolating(integral);
    find_t(factors->p);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(integral);
}

static void read_root(void) {
    const char *name = read_word();
    require(name[0] == 'r' && parse_count(name + 1) == defined->root_count + 1, "root",
            "roots are named r1, r2, ... in order");
    Root root = {.word = read_word()};
    root.square = exact_copy(parse_exact(root.word));
    root.nesting = nesting_of(root.word) + 1;
    if (root.nesting > MAX_NESTING)
        give_up("square roots nest more than " QUOTED(MAX_NESTING) " deep");
    require(exact_sign(root.square) > 0, "root", "the number under the root is not positive");
    exact_forget();
    arb_init(root.value);
    /* Only now is it counted, so its own square cannot name it. */
    defined->root_count++;
    defined->roots = extend(defined->roots, defined->root_count, sizeof(Root));
    defined->roots[defined->root_count] = root;
}

Definitions *read_definitions(void) {
    defined = allocate(1, sizeof *defined);
    defined->degree = 1;
    defined->roots = extend(NULL, 0, sizeof(Root));
    qqbar_init(defined->t);
    fmpq_poly_init(defined->modulus);
    if (accept_word("field"))
        read_field();
    while (accept_word("sqrt"))
        read_root();
    return defined;
}

void use_definitions(Definitions *definitions) {
    defined = definitions;
}

void clear_definitions(Definitions *definitions) {
    defined = definitions;
    for (size_t i = 1; i <= defined->root_count; i++) {
        exact_free(defined->roots[i].square);
        arb_clear(defined->roots[i].value);
    }
    qqbar_clear(defined->t);
    fmpq_poly_clear(defined->modulus);
    defined = NULL;
}
