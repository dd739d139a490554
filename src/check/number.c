/* A number of level 0 is a polynomial in t with rational coefficients, of lower degree than t's
 * minimal polynomial. A number of level n is a + b * rn, where a, b and the square of rn have lower
 * levels. The roots may depend on each other, since `sign` does not assume that they do not. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

enum {
    MAX_DEGREE = 128,
    MAX_COEFFICIENT_BITS = 1 << 23,
    MAX_FIELD_BITS = 1 << 22,
    MAX_NUMBERS = 1 << 25,
    MAX_NESTING = 256,
    MAX_FACTORS = 20000, /* in one word */
};

struct Number {
    size_t level;
    Number a, b;
    fmpq_poly_t polynomial;
};

typedef struct {
    Number square;
    const char *word;
    size_t nesting;
    bool needed;
    arb_t value;
    slong precision; /* of `value` */
} Root;

static struct Number **stack;
static size_t stack_used, stack_made;

static Root *roots; /* from index 1 */
static size_t root_count;
static size_t deepest; /* the greatest nesting of a root in the last word */
static bool t_needed;

static qqbar_t t;
static fmpq_poly_t modulus;
static slong degree = 1; /* of t */
static size_t t_index;

size_t mark(void) {
    return stack_used;
}

void release(size_t mark) {
    stack_used = mark;
}

static struct Number *make(void) {
    if (stack_used == MAX_NUMBERS)
        give_up("the arithmetic needs too much memory");
    if (stack_used == stack_made) {
        stack = extend(stack, stack_made, sizeof(struct Number *));
        stack[stack_made] = allocate(1, sizeof(struct Number));
        fmpq_poly_init(stack[stack_made++]->polynomial);
    }
    stack[stack_used]->level = 0;
    return stack[stack_used++];
}

static bool is_plain_zero(Number x) {
    return x->level == 0 && fmpq_poly_is_zero(x->polynomial);
}

static Number combine(Number a, Number b, size_t level) {
    if (is_plain_zero(b))
        return a;
    struct Number *x = make();
    x->level = level;
    x->a = a;
    x->b = b;
    return x;
}

Number number_of(slong value) {
    struct Number *x = make();
    fmpq_poly_set_si(x->polynomial, value);
    return x;
}

Number add(Number x, Number y) {
    if (x->level < y->level)
        return add(y, x);
    if (is_plain_zero(y))
        return x;
    if (x->level > y->level)
        return combine(add(x->a, y), x->b, x->level);
    if (x->level > 0)
        return combine(add(x->a, y->a), add(x->b, y->b), x->level);
    struct Number *sum = make();
    fmpq_poly_add(sum->polynomial, x->polynomial, y->polynomial);
    return sum;
}

static Number negate(Number x) {
    if (x->level > 0)
        return combine(negate(x->a), negate(x->b), x->level);
    struct Number *negative = make();
    fmpq_poly_neg(negative->polynomial, x->polynomial);
    return negative;
}

Number subtract(Number x, Number y) {
    return add(x, negate(y));
}

Number multiply(Number x, Number y) {
    if (x->level < y->level)
        return multiply(y, x);
    if (is_plain_zero(y))
        return y;
    if (x->level > y->level)
        return combine(multiply(x->a, y), multiply(x->b, y), x->level);
    if (x->level > 0)
        return combine(
            add(multiply(x->a, y->a), multiply(multiply(x->b, y->b), roots[x->level].square)),
            add(multiply(x->a, y->b), multiply(x->b, y->a)), x->level);
    struct Number *product = make();
    fmpq_poly_struct *p = product->polynomial;
    fmpq_poly_mul(p, x->polynomial, y->polynomial);
    if (fmpq_poly_length(p) > degree)
        fmpq_poly_rem(p, p, modulus);
    if (fmpz_bits(fmpq_poly_denref(p)) > MAX_COEFFICIENT_BITS ||
        (p->length > 0 && fmpz_bits(p->coeffs + p->length - 1) > MAX_COEFFICIENT_BITS))
        give_up("a number has too many digits");
    return product;
}

void enclose(arb_t result, Number x, slong precision) {
    if (x->level == 0) {
        const fmpq_poly_struct *p = x->polynomial;
        arb_srcptr near_t = acb_realref(QQBAR_ENCLOSURE(t));
        if (p->length > 1 && arb_rel_accuracy_bits(near_t) < precision)
            qqbar_cache_enclosure(t, precision + 8);
        _arb_fmpz_poly_evaluate_arb(result, p->coeffs, p->length, near_t, precision);
        arb_div_fmpz(result, result, fmpq_poly_denref(p), precision);
        return;
    }
    Root *root = &roots[x->level];
    if (root->precision < precision) {
        enclose(root->value, root->square, precision);
        arb_sqrtpos(root->value, root->value, precision);
        root->precision = precision;
    }
    arb_t b;
    arb_init(b);
    enclose(b, x->b, precision);
    enclose(result, x->a, precision);
    arb_addmul(result, b, root->value, precision);
    arb_clear(b);
}

int sign(Number x) {
    if (x->level == 0 && fmpq_poly_length(x->polynomial) <= 1)
        return is_plain_zero(x) ? 0 : fmpz_sgn(x->polynomial->coeffs);
    /* At level 0 the number is not zero, so some precision shows its sign. */
    int result = 0;
    arb_t value;
    arb_init(value);
    for (slong precision = 64; !result && (x->level == 0 || precision <= 1024); precision *= 4) {
        enclose(value, x, precision);
        result = arb_is_positive(value) - arb_is_negative(value);
    }
    arb_clear(value);
    if (result)
        return result;
    int a = sign(x->a), b = sign(x->b);
    if (a == 0 || b == 0 || a == b)
        return a ? a : b;
    size_t start = mark();
    result =
        a * compare(multiply(x->a, x->a), multiply(multiply(x->b, x->b), roots[x->level].square));
    release(start);
    return result;
}

int compare(Number x, Number y) {
    size_t start = mark();
    int result = sign(subtract(x, y));
    release(start);
    return result;
}

static const char *parse_digits(fmpz_t value, const char *at) {
    size_t length = strspn(at, "0123456789");
    require(length > 0, "number", "expected digits");
    if (length > MAX_COEFFICIENT_BITS / 4)
        give_up("a number has too many digits");
    char *digits = memcpy(allocate(length + 1, 1), at, length);
    fmpz_set_str(value, digits, 10);
    free(digits);
    return at + length;
}

/* Reads [sign] digits [/ digits]. */
static Number parse_rational(const char **at) {
    fmpq_t value;
    fmpq_init(value);
    bool negative = **at == '-';
    *at = parse_digits(fmpq_numref(value), *at + (negative || **at == '+'));
    if (**at == '/')
        *at = parse_digits(fmpq_denref(value), *at + 1);
    require(!fmpz_is_zero(fmpq_denref(value)), "number", "a denominator is 0");
    fmpq_canonicalise(value);
    struct Number *x = make();
    fmpq_poly_set_fmpq(x->polynomial, value);
    fmpq_clear(value);
    return negative ? negate(x) : x;
}

/* Reads tn, a power of t, or rn, a root. */
static Number parse_factor(const char **at) {
    char letter = **at;
    require(letter == 't' || letter == 'r', "number", "expected t or r after *");
    require((*at)[1] != '0', "number", "an index starts with 0");
    fmpz_t value;
    fmpz_init(value);
    *at = parse_digits(value, *at + 1);
    require(fmpz_cmp_ui(value, letter == 't' ? (ulong)degree - 1 : root_count) <= 0, "number",
            "this root or power of t is not defined");
    size_t index = fmpz_get_ui(value);
    if (letter == 't') {
        struct Number *power = make();
        fmpq_poly_zero(power->polynomial);
        fmpq_poly_set_coeff_si(power->polynomial, (slong)index, 1);
        return power;
    }
    if (roots[index].nesting > deepest)
        deepest = roots[index].nesting;
    return combine(number_of(0), number_of(1), index);
}

Number parse_number(const char *word) {
    Number sum = NULL;
    size_t factors = 0;
    do {
        require(!sum || *word == '+' || *word == '-', "number", "expected + or - between terms");
        Number term = parse_rational(&word);
        for (; *word == '*' && ++factors <= MAX_FACTORS;) {
            word++;
            term = multiply(term, parse_factor(&word));
        }
        if (factors > MAX_FACTORS)
            give_up("a number has too many terms");
        sum = sum ? add(sum, term) : term;
    } while (*word);
    return sum;
}

/* "field" has been read. The n-th real root from below of an irreducible polynomial becomes t. */
static void read_field(void) {
    size_t claimed = read_count();
    require(claimed >= 1, "field", "the degree is 0");
    if (claimed > MAX_DEGREE)
        give_up("the field's degree is above 128");
    for (size_t i = 0; i <= claimed; i++) {
        const char *word = read_word();
        fmpq_poly_t term;
        fmpq_poly_init(term);
        fmpq_poly_shift_left(term, parse_rational(&word)->polynomial, (slong)i);
        require(*word == '\0', "number", "expected a rational coefficient");
        fmpq_poly_add(modulus, modulus, term);
        fmpq_poly_clear(term);
    }
    degree = fmpq_poly_degree(modulus);
    require(degree == (slong)claimed, "field", "the leading coefficient is 0");
    if (degree * FLINT_ABS(_fmpz_vec_max_bits(modulus->coeffs, degree + 1)) > MAX_FIELD_BITS)
        give_up("the field's polynomial has too many digits");
    expect_word("root");
    t_index = read_count();
    qqbar_ptr all = _qqbar_vec_init(degree);
    qqbar_roots_fmpq_poly(all, modulus, 0); /* the real ones first, falling */
    size_t real = 0;
    while (real < claimed && qqbar_is_real(all + real))
        real++;
    require(t_index >= 1 && t_index <= real, "field", "there is no such real root");
    qqbar_set(t, all + (real - t_index));
    require(qqbar_degree(t) == degree, "field", "the polynomial is not irreducible");
    _qqbar_vec_clear(all, degree);
}

void read_definitions(void) {
    qqbar_init(t);
    fmpq_poly_init(modulus);
    if (accept_word("field"))
        read_field();
    roots = extend(roots, 0, sizeof(Root));
    while (accept_word("sqrt")) {
        const char *name = read_word();
        require(name[0] == 'r' && parse_count(name + 1) == root_count + 1, "root",
                "roots are named r1, r2, ... in order");
        deepest = 0;
        Root root = {.word = read_word()};
        root.square = parse_number(root.word);
        root.nesting = deepest + 1;
        if (root.nesting > MAX_NESTING)
            give_up("square roots nest too deeply");
        require(sign(root.square) > 0, "root", "the number under the root is not positive");
        arb_init(root.value);
        roots = extend(roots, ++root_count, sizeof(Root));
        roots[root_count] = root;
    }
}

void need_definitions(const char *word) {
    for (const char *r = strchr(word, 'r'); r; r = strchr(r + 1, 'r')) {
        Root *root = &roots[strtoul(r + 1, NULL, 10)];
        if (!root->needed)
            need_definitions(root->word);
        root->needed = true;
    }
    t_needed = t_needed || strchr(word, 't');
}

void print_definitions(void) {
    if (t_needed) {
        char *polynomial = fmpq_poly_get_str_pretty(modulus, "x");
        printf("let t1 = root(%s, %zu);\n", polynomial, t_index);
        flint_free(polynomial);
    }
    for (slong power = 2; t_needed && power < degree; power++)
        printf("let t%ld = t1^%ld;\n", (long)power, (long)power);
    for (size_t i = 1; i <= root_count; i++)
        if (roots[i].needed)
            printf("let r%zu = sqrt(%s);\n", i, roots[i].word);
}
