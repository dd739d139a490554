/* A Number is a formula, with doubles below and above its value. Those settle most signs. The value
 * itself is worked out only when they do not.
 *
 * Working out values for one sign is a round. A formula may use a part twice, so each part holds on
 * to its value, but the end of the round frees them all. Only the values of given and remembered
 * numbers are copied, and last until `forget_numbers`.
 *
 * No other file decides anything in doubles. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "check/number/exact.h"

/* The bounds never rely on an infinity or a NaN, but they do count roundings. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ ||             \
    DBL_MANT_DIG < 53
#error "the bounds on numbers need IEEE arithmetic: build without -ffast-math or any part of it"
#endif

/* The stack of numbers grows by blocks of this many, so that no number ever moves. */
enum { BLOCK = 4096 };

/* In place of a round, which count from 1. */
enum { FOREVER = 0 };

/* A larger number has no bounds, so that no product of two bounds overflows. */
enum { LARGEST_EXPONENT = 500 };
#define LARGEST_BOUND 0x1p500

typedef enum { GIVEN, SUM, DIFFERENCE, PRODUCT } Operation;

struct Number {
    double low, high; /* both are 0 unless it is bounded */
    Number x, y;      /* the operands, which are older and so are released no sooner */
    Exact value;      /* or NULL */
    uint64_t round;   /* in which `value` was worked out, or FOREVER */
    Operation operation;
    bool is_bounded, is_remembered;
};

static struct Number **blocks;
static size_t used, block_count;
static uint64_t current_round = 1;
static struct Number digits[10]; /* outside the stack, so that `release` leaves them */
static Exact *kept;              /* the values that outlive a round */
static size_t kept_count;

static Exact keep(Exact value) {
    kept = extend(kept, kept_count, sizeof(Exact));
    kept[kept_count] = exact_copy(value);
    return kept[kept_count++];
}

void forget_numbers(void) {
    while (kept_count > 0)
        exact_free(kept[--kept_count]);
    discard(kept);
    kept = NULL;
    used = 0;
    memset(digits, 0, sizeof digits);
}

size_t mark(void) {
    return used;
}

void release(size_t mark) {
    assert(mark <= used);
    used = mark;
}

/* More than the error of one rounding to x, also where that underflows. */
static double rounding_of(double x) {
    return fabs(x) * 0x1p-51 + 0x1p-500;
}

/* Each bound may have been rounded once. Moving it outwards rounds again, and the margin is wide
 * enough for both. */
static void set_bounds(Number z, double low, double high) {
    z->is_bounded = HAS_FILTERS && low > -LARGEST_BOUND && high < LARGEST_BOUND;
    if (z->is_bounded) {
        z->low = low - rounding_of(low);
        z->high = high + rounding_of(high);
    }
}

static Number make(Operation operation, Number x, Number y) {
    if (used == block_count * BLOCK) {
        blocks = or_give_up(realloc(blocks, (block_count + 1) * sizeof(Number)));
        blocks[block_count++] = or_give_up(malloc(BLOCK * sizeof(struct Number)));
    }
    Number z = &blocks[used / BLOCK][used % BLOCK];
    *z = (struct Number){.x = x, .y = y, .operation = operation};
    used++;
    return z;
}

static bool are_bounded(Number x, Number y) {
    return x->is_bounded && y->is_bounded;
}

Number add(Number x, Number y) {
    Number z = make(SUM, x, y);
    if (are_bounded(x, y))
        set_bounds(z, x->low + y->low, x->high + y->high);
    return z;
}

Number subtract(Number x, Number y) {
    Number z = make(DIFFERENCE, x, y);
    if (are_bounded(x, y))
        set_bounds(z, x->low - y->high, x->high - y->low);
    return z;
}

Number multiply(Number x, Number y) {
    Number z = make(PRODUCT, x, y);
    if (!are_bounded(x, y))
        return z;
    /* A product over two ranges is least and greatest at their ends. */
    double low = x->low * y->low, high = low;
    const double others[] = {x->low * y->high, x->high * y->low, x->high * y->high};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        low = others[i] < low ? others[i] : low;
        high = others[i] > high ? others[i] : high;
    }
    set_bounds(z, low, high);
    return z;
}

Number remember(Number x) {
    x->is_remembered = true;
    return x;
}

static bool is_moderate(const arb_t x) {
    return arf_cmpabs_2exp_si(arb_midref(x), LARGEST_EXPONENT) < 0 &&
           mag_cmp_2exp_si(arb_radref(x), LARGEST_EXPONENT) < 0;
}

static Number given(Exact value) {
    Number z = make(GIVEN, NULL, NULL);
    arb_t near;
    arb_init(near);
    exact_enclose(near, value, FIRST_PRECISION);
    if (arb_is_finite(near) && is_moderate(near)) {
        double middle = arf_get_d(arb_midref(near), ARF_RND_NEAR);
        double radius = mag_get_d(arb_radref(near));
        set_bounds(z, (middle - rounding_of(middle)) - radius,
                   (middle + rounding_of(middle)) + radius);
    }
    arb_clear(near);
    z->value = keep(value);
    exact_forget();
    return z;
}

Number parse_number(const char *word) {
    bool is_zero = word[0] == '0' && word[1] == '\0';
    return is_zero ? number_of(0) : given(parse_exact(word));
}

Number number_of_count(size_t count) {
    return given(exact_integer((slong)count));
}

Number number_of(unsigned digit) {
    assert(digit < COUNT_OF(digits));
    if (!digits[digit].value)
        digits[digit] = *given(exact_integer(digit));
    return &digits[digit];
}

static Exact value_of(Number z) {
    if (z->value && (z->round == FOREVER || z->round == current_round))
        return z->value;
    assert(z->operation != GIVEN);
    Exact x = value_of(z->x), y = value_of(z->y);
    if (z->operation == PRODUCT)
        z->value = exact_multiply(x, y);
    else if (z->operation == DIFFERENCE)
        z->value = exact_subtract(x, y);
    else
        z->value = exact_add(x, y);
    z->round = current_round;
    if (z->is_remembered) {
        z->value = keep(z->value);
        z->round = FOREVER;
    }
    return z->value;
}

static void end_round(void) {
    exact_forget();
    current_round++;
}

int sign(Number x) {
    if (x->is_bounded && x->low > 0)
        return 1;
    if (x->is_bounded && x->high < 0)
        return -1;
    int result = exact_sign(value_of(x));
    end_round();
    return result;
}

static bool is_below_by_bounds(Number x, Number y) {
    return are_bounded(x, y) && x->high < y->low;
}

int compare(Number x, Number y) {
    if (x == y)
        return 0;
    if (is_below_by_bounds(x, y))
        return -1;
    if (is_below_by_bounds(y, x))
        return 1;
    size_t start = mark();
    int result = sign(subtract(x, y));
    release(start);
    return result;
}

bool is_plainly_less(Number x, Number y) {
    return are_bounded(x, y) ? is_below_by_bounds(x, y) : compare(x, y) < 0;
}

/* If x is whole, it is the whole number nearest to any point within 1/4 of it. */
bool is_whole(Number x) {
    Exact value = value_of(x);
    arb_t near;
    fmpq_t whole;
    arb_init(near);
    fmpq_init(whole);
    arb_indeterminate(near);
    for (slong precision = FIRST_PRECISION; mag_cmp_2exp_si(arb_radref(near), -2) > 0;
         precision *= 2)
        exact_enclose(near, value, precision);
    arf_get_fmpz(fmpq_numref(whole), arb_midref(near), ARF_RND_NEAR);
    bool result = exact_sign(exact_subtract(value, exact_monomial(whole, 0))) == 0;
    arb_clear(near);
    fmpq_clear(whole);
    end_round();
    return result;
}

Number lesser(Number x, Number y) {
    return compare(x, y) <= 0 ? x : y;
}

Number greater(Number x, Number y) {
    return compare(x, y) >= 0 ? x : y;
}
