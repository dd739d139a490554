/* Numbers as they are written. */
#include <stdlib.h>
#include <string.h>

#include "check/number/exact.h"

#define MAX_DIGIT_MILLIONS 1    /* in one integer */
#define MAX_FACTOR_THOUSANDS 20 /* in one word */

/* This many decimal digits fit a machine word, since 10^3 < 2^10. */
enum { SMALL_DIGITS = FLINT_BITS * 3 / 10 };

static const char *parse_digits(fmpz_t value, const char *at) {
    size_t length = 0;
    ulong small = 0;
    for (; at[length] >= '0' && at[length] <= '9'; length++)
        small = 10 * small + (ulong)(at[length] - '0');
    require(length > 0, "number", "expected digits");
    if (length > MAX_DIGIT_MILLIONS * MILLION)
        give_up("an integer has more than " QUOTED_MILLIONS(MAX_DIGIT_MILLIONS) " digits");
    fmpz_set_ui(value, small);
    if (length > SMALL_DIGITS) { /* `small` may have wrapped around */
        char *digits = memcpy(allocate(length + 1, 1), at, length);
        fmpz_set_str(value, digits, 10);
        discard(digits);
    }
    return at + length;
}

const char *parse_rational(fmpq_t value, const char *at) {
    bool negative = *at == '-';
    if (negative || *at == '+')
        at++;
    at = parse_digits(fmpq_numref(value), at);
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
    ulong greatest = letter == 't' ? (ulong)defined->degree - 1 : defined->root_count;
    require(fmpz_cmp_ui(value, greatest) <= 0, "number", "this root or power of t is not defined");
    size_t index = fmpz_get_ui(value); /* which is small, so there is nothing to clear */
    if (letter == 't')
        return exact_monomial(&(fmpq){.num = 1, .den = 1}, index);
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
            if (++factors > MAX_FACTOR_THOUSANDS * THOUSAND)
                give_up(
                    "a number has more than " QUOTED_THOUSANDS(MAX_FACTOR_THOUSANDS) " factors");
            word++;
            term = exact_multiply(term, parse_factor(&word));
        }
        sum = sum ? exact_add(sum, term) : term;
    } while (*word != '\0');
    fmpq_clear(coefficient);
    return sum;
}

Root *root_named(const char *name) {
    size_t index = strtoul(name + 1, NULL, 10);
    assert(index >= 1 && index <= defined->root_count);
    return &defined->roots[index];
}

size_t nesting_of(const char *word) {
    size_t deepest = 0;
    for (const char *name = strchr(word, 'r'); name; name = strchr(name + 1, 'r'))
        deepest = greater_count(deepest, root_named(name)->nesting);
    return deepest;
}
