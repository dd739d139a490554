/* Numbers as they are written, and the lines that define t and the roots. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check/number/exact.h"

enum {
    MAX_DEGREE = 128,
    MAX_DIGITS = 1000000,
    MAX_FIELD_BITS = 1 << 20,
    MAX_ISOLATION_EFFORT = 12000000,
    MAX_NESTING = 256,
    MAX_FACTORS = 20000, /* in one word */
};

static size_t root_count, t_index;
static size_t deepest; /* the greatest nesting of a root in the last word */
static bool t_needed;

static const char *parse_digits(fmpz_t value, const char *at) {
    size_t length = 0;
    ulong small = 0;
    for (; at[length] >= '0' && at[length] <= '9'; length++)
        small = 10 * small + (ulong)(at[length] - '0');
    require(length > 0, "number", "expected digits");
    if (length > MAX_DIGITS)
        give_up("an integer has more than 1,000,000 digits");
    fmpz_set_ui(value, small);
    if (length > FLINT_BITS * 3 / 10) { /* it may not have fitted */
        char *digits = memcpy(allocate(length + 1, 1), at, length);
        fmpz_set_str(value, digits, 10);
        free(digits);
    }
    return at + length;
}

/* Reads [sign] digits [/ digits]. */
static const char *parse_rational(fmpq_t value, const char *at) {
    bool negative = *at == '-';
    at = parse_digits(fmpq_numref(value), at + (negative || *at == '+'));
    fmpz_one(fmpq_denref(value));
    if (*at == '/')
        at = parse_digits(fmpq_denref(value), at + 1);
    require(!fmpz_is_zero(fmpq_denref(value)), "number", "a denominator is 0");
    fmpq_canonicalise(value);
    if (negative)
        fmpq_neg(value, value);
    return at;
}

/* Reads tn, a power of t, or rn, a root. */
static Exact parse_factor(const char **at) {
    char letter = **at;
    require(letter == 't' || letter == 'r', "number", "expected t or r after *");
    require((*at)[1] != '0', "number", "an index starts with 0");
    fmpz_t value;
    fmpz_init(value);
    *at = parse_digits(value, *at + 1);
    require(fmpz_cmp_ui(value, letter == 't' ? (ulong)defined.degree - 1 : root_count) <= 0,
            "number", "this root or power of t is not defined");
    size_t index = fmpz_get_ui(value);
    if (letter == 't')
        return exact_monomial(&(fmpq){1, 1}, index);
    if (defined.roots[index].nesting > deepest)
        deepest = defined.roots[index].nesting;
    return exact_root(index);
}

Exact parse_exact(const char *word) {
    Exact sum = NULL;
    size_t factors = 0;
    fmpq_t coefficient;
    fmpq_init(coefficient);
    do {
        require(!sum || *word == '+' || *word == '-', "number", "expected + or - between terms");
        word = parse_rational(coefficient, word);
        Exact term = exact_monomial(coefficient, 0);
        while (*word == '*') {
            if (++factors > MAX_FACTORS)
                give_up("a number has more than 20,000 factors");
            word++;
            term = exact_multiply(term, parse_factor(&word));
        }
        sum = sum ? exact_add(sum, term, false) : term;
    } while (*word);
    fmpq_clear(coefficient);
    return sum;
}

static void read_modulus(void) {
    size_t claimed = read_count(), bits = 0;
    require(claimed >= 1, "field", "the degree is 0");
    if (claimed > MAX_DEGREE)
        give_up("the field's degree is above 128");
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (size_t i = 0; i <= claimed; i++) {
        require(*parse_rational(coefficient, read_word()) == '\0', "number",
                "expected a rational coefficient");
        fmpq_poly_struct *p = defined.modulus;
        fmpq_poly_set_coeff_fmpq(p, (slong)i, coefficient);
        bits = (size_t)FLINT_ABS(_fmpz_vec_max_bits(p->coeffs, p->length)) + fmpz_bits(p->den);
        if (claimed * bits > MAX_FIELD_BITS)
            give_up("the field's polynomial has too many digits");
    }
    fmpq_clear(coefficient);
    defined.degree = fmpq_poly_degree(defined.modulus);
    require(defined.degree == (slong)claimed, "field", "the leading coefficient is 0");
}

/* FLINT's root finder does not end if roots are very close, so a bounded run of it goes first. */
static void try_isolating(fmpz_poly_t p) {
    arb_fmpz_poly_deflate(p, p, arb_fmpz_poly_deflation(p));
    slong n = fmpz_poly_degree(p), isolated = 0, left = MAX_ISOLATION_EFFORT;
    acb_ptr roots = _acb_vec_init(n);
    acb_poly_t near;
    acb_poly_init(near);
    for (slong precision = 64; n > 1 && isolated < n; precision *= 2) {
        slong steps = FLINT_MIN(precision, 4 * n + 64);
        left -=
            steps * (n * n + 16) * (1 + precision / 512 * (slong)n_sqrt((ulong)precision / 128));
        if (left < 0)
            give_up("the field's roots are too close together to tell apart");
        acb_poly_set_fmpz_poly(near, p, precision);
        isolated =
            acb_poly_find_roots(roots, near, precision == 64 ? NULL : roots, steps, precision);
    }
    acb_poly_clear(near);
    _acb_vec_clear(roots, n);
}

/* "field" has been read. The n-th real root from below of an irreducible polynomial becomes t. */
static void read_field(void) {
    read_modulus();
    expect_word("root");
    t_index = read_count();
    slong degree = defined.degree;
    fmpz_poly_t integral;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(integral);
    fmpz_poly_factor_init(factors);
    fmpq_poly_get_numerator(integral, defined.modulus);
    fmpz_poly_factor(factors, integral);
    require(factors->num == 1 && factors->exp[0] == 1, "field",
            "the polynomial is not irreducible");
    try_isolating(integral);
    qqbar_ptr all = _qqbar_vec_init(degree);
    /* Sorting the complex ones can take hours. */
    qqbar_roots_fmpz_poly(all, factors->p, QQBAR_ROOTS_IRREDUCIBLE | QQBAR_ROOTS_UNSORTED);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(integral);
    bool found = false;
    for (slong i = 0; i < degree && !found; i++) {
        size_t rank = 0;
        for (slong j = 0; j < degree && qqbar_is_real(all + i); j++)
            rank += qqbar_is_real(all + j) && (i == j || qqbar_cmp_re(all + j, all + i) < 0);
        found = rank > 0 && rank == t_index;
        qqbar_set(defined.t, all + i);
    }
    require(found, "field", "there is no such real root");
    _qqbar_vec_clear(all, degree);
}

void read_definitions(void) {
    qqbar_init(defined.t);
    fmpq_poly_init(defined.modulus);
    if (accept_word("field"))
        read_field();
    defined.roots = extend(NULL, 0, sizeof(Root));
    while (accept_word("sqrt")) {
        const char *name = read_word();
        require(name[0] == 'r' && parse_count(name + 1) == root_count + 1, "root",
                "roots are named r1, r2, ... in order");
        deepest = 0;
        Root root = {.word = read_word()};
        root.square = exact_keep(parse_exact(root.word));
        root.nesting = deepest + 1;
        if (root.nesting > MAX_NESTING)
            give_up("square roots nest more than 256 deep");
        require(exact_sign(root.square) > 0, "root", "the number under the root is not positive");
        exact_forget();
        arb_init(root.value);
        defined.roots = extend(defined.roots, ++root_count, sizeof(Root));
        defined.roots[root_count] = root;
    }
}

void need_definitions(const char *word) {
    for (const char *r = strchr(word, 'r'); r; r = strchr(r + 1, 'r')) {
        Root *root = &defined.roots[strtoul(r + 1, NULL, 10)];
        if (!root->needed)
            need_definitions(root->word);
        root->needed = true;
    }
    t_needed = t_needed || strchr(word, 't');
}

void print_definitions(void) {
    if (t_needed) {
        char *polynomial = fmpq_poly_get_str_pretty(defined.modulus, "x");
        printf("let t1 = root(%s, %zu);\n", polynomial, t_index);
        flint_free(polynomial);
    }
    for (slong power = 2; t_needed && power < defined.degree; power++)
        printf("let t%ld = t1^%ld;\n", (long)power, (long)power);
    for (size_t i = 1; i <= root_count; i++)
        if (defined.roots[i].needed)
            printf("let r%zu = sqrt(%s);\n", i, defined.roots[i].word);
}
