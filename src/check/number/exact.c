/* An exact number of level 0 is a polynomial in t with rational coefficients, of lower degree than
 * t's minimal polynomial. One of level n is a + b * rn, where a, b and the square of rn have lower
 * levels. The roots may depend on each other, since `exact_sign` does not assume that they do not.
 *
 * Results are made on a stack, which `exact_forget` empties. */
#include "check/number/exact.h"

#include <stdlib.h>

/* Sizes are estimates, in words of 8 bytes. Work is counted and not timed, so that the same
 * certificates are given up on every machine. */
enum {
    NODE_WORDS = 8,            /* what a node takes, besides its digits */
    MAX_WORK = 1 << 26,        /* for one number or sign: a few seconds */
    MAX_STACK_WORDS = 1 << 25, /* for one number or sign: 256 MiB */
    MAX_KEPT_WORDS = 1 << 27,  /* in all copies: 1 GiB */
    MAX_PRECISION = 1 << 22,   /* in bits, for the sign of a polynomial in t */
};

/* A sign that needs more bits is probably a tie, which no interval shows. With more, every tie
 * takes longer. With fewer, more near ties go on to squaring, which is slower still. */
enum { FILTER_PRECISION = 1024 };

/* Of recursion over levels. It takes under 4 MiB of stack. */
#define MAX_DEPTH_THOUSANDS 25

static const char too_much_arithmetic[] = "a number or a sign takes too much arithmetic";
static const char too_deep[] =
    "a number depends on more than " QUOTED_THOUSANDS(MAX_DEPTH_THOUSANDS) " square roots in a row";

struct Exact {
    size_t level;
    union {
        struct {
            Exact a, b;
        };
        fmpq_t rational;              /* at level 0, unless there is a field */
        fmpq_poly_struct *polynomial; /* if there is */
    };
};

/* Nodes are allocated one by one, so that they stay put as the stack grows, and are reused. */
static struct Exact **stack;
static size_t stack_used, stack_made;
static size_t work, stack_words, kept_words, depth;

static bool has_field(void) {
    return defined->degree > 1;
}

/* These two bracket every call that recurses over the levels of a number. */
static void descend(void) {
    if (++depth > MAX_DEPTH_THOUSANDS * THOUSAND)
        give_up(too_deep);
}

static void ascend(void) {
    depth--;
}

static void init_leaf(struct Exact *x) {
    x->level = 0;
    if (has_field()) {
        x->polynomial = flint_malloc(sizeof(fmpq_poly_t));
        fmpq_poly_init(x->polynomial);
    } else {
        fmpq_init(x->rational);
    }
}

static size_t words_of(Exact x) {
    if (x->level > 0)
        return NODE_WORDS;
    if (!has_field())
        return NODE_WORDS + (fmpz_bits(&x->rational->num) + fmpz_bits(&x->rational->den)) / 64;
    const fmpq_poly_struct *p = x->polynomial;
    size_t bits = (size_t)FLINT_ABS(_fmpz_vec_max_bits(p->coeffs, p->length)) + fmpz_bits(p->den);
    return NODE_WORDS + (size_t)p->length * (1 + bits / 64);
}

static struct Exact *push(void) {
    if (stack_used == stack_made) {
        stack_made = 2 * stack_made + 1;
        stack = or_give_up(realloc(stack, stack_made * sizeof(struct Exact *)));
        for (size_t i = stack_used; i < stack_made; i++)
            stack[i] = NULL;
    }
    if (!stack[stack_used])
        stack[stack_used] = or_give_up(malloc(sizeof(struct Exact)));
    return stack[stack_used++];
}

static struct Exact *push_leaf(void) {
    struct Exact *x = push();
    init_leaf(x);
    return x;
}

/* Counts the work for one node, and returns its size. Time grows faster than length, which the
 * square root allows for. */
static size_t spend(Exact x) {
    size_t words = words_of(x);
    work += words == NODE_WORDS ? 1 : words * (1 + (size_t)n_sqrt(words)) / 16;
    if (work > MAX_WORK || stack_words > MAX_STACK_WORDS)
        give_up(too_much_arithmetic);
    return words;
}

static Exact counted(Exact x) {
    stack_words += spend(x);
    return x;
}

static void clear_leaf(struct Exact *x) {
    if (has_field()) {
        fmpq_poly_clear(x->polynomial);
        flint_free(x->polynomial);
    } else {
        fmpq_clear(x->rational);
    }
}

static void release_to(size_t used) {
    while (stack_used > used) {
        struct Exact *x = stack[--stack_used];
        if (x->level == 0)
            clear_leaf(x);
    }
}

void exact_forget(void) {
    assert(depth == 0);
    release_to(0);
    work = 0;
    stack_words = 0;
}

Exact exact_copy(Exact x) {
    kept_words += words_of(x);
    if (kept_words > MAX_KEPT_WORDS)
        give_up("the numbers need too much memory");
    struct Exact *copy = or_give_up(malloc(sizeof *copy));
    if (x->level > 0) {
        descend();
        *copy = (struct Exact){.level = x->level, .a = exact_copy(x->a), .b = exact_copy(x->b)};
        ascend();
        return copy;
    }
    init_leaf(copy);
    if (has_field())
        fmpq_poly_set(copy->polynomial, x->polynomial);
    else
        fmpq_set(copy->rational, x->rational);
    return copy;
}

/* A loop goes down the first parts, which is where a long sum nests. */
void exact_free(Exact copy) {
    while (copy) {
        struct Exact *own = (struct Exact *)copy;
        kept_words -= words_of(own);
        if (own->level > 0) {
            copy = own->a;
            exact_free(own->b);
        } else {
            copy = NULL;
            clear_leaf(own);
        }
        free(own);
    }
}

/* A number of a higher level can be 0 too, which only `exact_sign` finds out. */
static bool is_plain_zero(Exact x) {
    if (x->level > 0)
        return false;
    return has_field() ? fmpq_poly_is_zero(x->polynomial) : fmpq_is_zero(x->rational);
}

/* a + b * r, for the root r of this level. */
static Exact combine(Exact a, Exact b, size_t level) {
    assert(a->level < level && b->level < level);
    if (is_plain_zero(b))
        return a;
    struct Exact *x = push();
    *x = (struct Exact){.level = level, .a = a, .b = b};
    return counted(x);
}

Exact exact_monomial(const fmpq_t coefficient, size_t power) {
    assert(power < (size_t)defined->degree);
    struct Exact *x = push_leaf();
    if (has_field())
        fmpq_poly_set_coeff_fmpq(x->polynomial, (slong)power, coefficient);
    else
        fmpq_set(x->rational, coefficient);
    return counted(x);
}

Exact exact_integer(slong value) {
    return exact_monomial(&(fmpq){.num = value, .den = 1}, 0);
}

Exact exact_root(size_t index) {
    assert(index >= 1 && index <= defined->root_count);
    return combine(exact_integer(0), exact_integer(1), index);
}

typedef enum { PLUS, MINUS } Operator;

static Exact sum_of(Exact x, Operator op, Exact y);

static Exact sum_of_leaves(Exact x, Operator op, Exact y) {
    struct Exact *sum = push_leaf();
    if (has_field() && op == PLUS)
        fmpq_poly_add(sum->polynomial, x->polynomial, y->polynomial);
    else if (has_field())
        fmpq_poly_sub(sum->polynomial, x->polynomial, y->polynomial);
    else if (op == PLUS)
        fmpq_add(sum->rational, x->rational, y->rational);
    else
        fmpq_sub(sum->rational, x->rational, y->rational);
    return counted(sum);
}

static Exact sum_of_levels(Exact x, Operator op, Exact y) {
    if (x->level > y->level)
        return combine(sum_of(x->a, op, y), x->b, x->level);
    if (x->level < y->level) {
        Exact b = op == PLUS ? y->b : sum_of(exact_integer(0), MINUS, y->b);
        return combine(sum_of(x, op, y->a), b, y->level);
    }
    return combine(sum_of(x->a, op, y->a), sum_of(x->b, op, y->b), x->level);
}

static Exact sum_of(Exact x, Operator op, Exact y) {
    if (is_plain_zero(y))
        return x;
    if (x->level == 0 && y->level == 0)
        return sum_of_leaves(x, op, y);
    descend();
    Exact sum = sum_of_levels(x, op, y);
    ascend();
    return sum;
}

Exact exact_add(Exact x, Exact y) {
    return sum_of(x, PLUS, y);
}

Exact exact_subtract(Exact x, Exact y) {
    return sum_of(x, MINUS, y);
}

static Exact multiply_leaves(Exact x, Exact y) {
    struct Exact *product = push_leaf();
    if (has_field()) {
        fmpq_poly_mul(product->polynomial, x->polynomial, y->polynomial);
        fmpq_poly_rem(product->polynomial, product->polynomial, defined->modulus);
    } else {
        fmpq_mul(product->rational, x->rational, y->rational);
    }
    return counted(product);
}

/* On one level, (a + br)(c + dr) = (ac + bd r^2) + (ad + bc) r. */
static Exact multiply_levels(Exact x, Exact y) {
    assert(x->level > 0 && x->level >= y->level);
    if (x->level > y->level)
        return combine(exact_multiply(x->a, y), exact_multiply(x->b, y), x->level);
    Exact squared = exact_multiply(exact_multiply(x->b, y->b), defined->roots[x->level].square);
    return combine(exact_add(exact_multiply(x->a, y->a), squared),
                   exact_add(exact_multiply(x->a, y->b), exact_multiply(x->b, y->a)), x->level);
}

Exact exact_multiply(Exact x, Exact y) {
    if (is_plain_zero(x))
        return x;
    if (is_plain_zero(y))
        return y;
    if (x->level == 0 && y->level == 0)
        return multiply_leaves(x, y);
    descend();
    Exact product = x->level >= y->level ? multiply_levels(x, y) : multiply_levels(y, x);
    ascend();
    return product;
}

static void enclose_leaf(arb_t result, Exact x, slong precision) {
    if (!has_field()) {
        arb_set_fmpq(result, x->rational, precision);
        return;
    }
    const fmpq_poly_struct *p = x->polynomial;
    arb_srcptr near_t = acb_realref(QQBAR_ENCLOSURE(defined->t));
    if (p->length > 1 && arb_rel_accuracy_bits(near_t) < precision)
        qqbar_cache_enclosure(defined->t, precision + 8);
    _arb_fmpz_poly_evaluate_arb(result, p->coeffs, p->length, near_t, precision);
    arb_div_fmpz(result, result, fmpq_poly_denref(p), precision);
}

static void enclose_levels(arb_t result, Exact x, slong precision) {
    Root *root = &defined->roots[x->level];
    if (root->precision < precision) {
        exact_enclose(root->value, root->square, precision);
        arb_sqrtpos(root->value, root->value, precision);
        root->precision = precision;
    }
    arb_t b;
    arb_init(b);
    exact_enclose(b, x->b, precision);
    exact_enclose(result, x->a, precision);
    arb_addmul(result, b, root->value, precision);
    arb_clear(b);
}

void exact_enclose(arb_t result, Exact x, slong precision) {
    if (x->level == 0) {
        enclose_leaf(result, x, precision);
    } else {
        descend();
        enclose_levels(result, x, precision);
        ascend();
    }
    spend(x);
}

/* The sign, or 0 if this precision does not show it. */
static int enclosure_sign(Exact x, slong precision) {
    arb_t value;
    arb_init(value);
    exact_enclose(value, x, precision);
    int result = 0;
    if (arb_is_positive(value))
        result = 1;
    else if (arb_is_negative(value))
        result = -1;
    arb_clear(value);
    return result;
}

/* Its degree is below that of t's minimal polynomial, so it is not zero at t, and some precision
 * shows its sign. */
static int polynomial_sign(Exact x) {
    for (slong precision = FIRST_PRECISION; precision <= MAX_PRECISION; precision *= 4) {
        int result = enclosure_sign(x, precision);
        if (result != 0)
            return result;
    }
    give_up(too_much_arithmetic);
}

/* If a and b have opposite signs, the greater of a^2 and b^2 r^2 wins, since r is positive. Each of
 * the three signs is of a lower level, so the recursion ends. */
static int sign_by_squaring(Exact x) {
    int a = exact_sign(x->a), b = exact_sign(x->b);
    if (a == 0)
        return b;
    if (b == 0 || a == b)
        return a;
    size_t used = stack_used, words = stack_words;
    Exact squared = exact_multiply(exact_multiply(x->b, x->b), defined->roots[x->level].square);
    int result = a * exact_sign(exact_subtract(exact_multiply(x->a, x->a), squared));
    release_to(used);
    stack_words = words;
    return result;
}

int exact_sign(Exact x) {
    if (is_plain_zero(x))
        return 0;
    if (x->level == 0)
        return has_field() ? polynomial_sign(x) : fmpq_sgn(x->rational);
    for (slong precision = FIRST_PRECISION; HAS_FILTERS && precision <= FILTER_PRECISION;
         precision *= 4) {
        int result = enclosure_sign(x, precision);
        if (result != 0)
            return result;
    }
    descend();
    int result = sign_by_squaring(x);
    ascend();
    return result;
}
