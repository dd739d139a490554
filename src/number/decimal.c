/* Decimals: read exactly, and written with directed rounding. */
#include <ctype.h>

#include "number/format.h"
#include "number/node.h"

/* A decimal is written without an exponent if that takes no more than these many zeros after the
 * point, or digits before it. */
enum { MAX_LEADING_ZEROS = 5, MAX_WHOLE_DIGITS = 21 };

static size_t take_digits(Text *digits, const char **at, const char *end) {
    const char *start = *at;
    while (*at < end && isdigit((unsigned char)**at))
        ++*at;
    text_append(digits, start, (size_t)(*at - start));
    return (size_t)(*at - start);
}

/* Steps over a sign, and tells whether it was a minus. */
static bool take_minus(const char **at, const char *end) {
    if (*at == end)
        return false;
    char first = **at;
    if (first == '-' || first == '+')
        ++*at;
    return first == '-';
}

/* Leaves the exponent at 0 if there is none. False if it has no digits, or is too large. */
static bool take_exponent(slong *exponent, const char **at, const char *end) {
    if (*at == end || (**at != 'e' && **at != 'E'))
        return true;
    ++*at;
    bool negative = take_minus(at, end);
    const char *start = *at;
    while (*at < end && isdigit((unsigned char)**at) && *exponent <= REAL_MAX_EXPONENT) {
        *exponent = 10 * *exponent + (**at - '0');
        ++*at;
    }
    bool valid = *at > start && *exponent <= REAL_MAX_EXPONENT;
    if (negative)
        *exponent = -*exponent;
    return valid;
}

/* digits * 10^exponent */
static Real from_digits(RealPool *pool, bool negative, const char *digits, slong exponent) {
    fmpq_t value;
    fmpz_t whole;
    fmpq_init(value);
    fmpz_init(whole);
    fmpq_set_si(value, 10, 1);
    fmpq_pow_si(value, value, exponent);
    fmpz_set_str(whole, digits, 10);
    fmpq_mul_fmpz(value, value, whole);
    if (negative)
        fmpq_neg(value, value);
    Real result = node_rational(pool, value);
    fmpz_clear(whole);
    fmpq_clear(value);
    return result;
}

Real real_parse_decimal(RealPool *pool, const char *text, size_t length) {
    if (length > REAL_MAX_DIGITS)
        return NULL;
    const char *at = text, *end = text + length;
    Text digits = {0};
    bool negative = take_minus(&at, end);
    take_digits(&digits, &at, end);
    slong places = 0, exponent = 0;
    if (at < end && *at == '.') {
        at++;
        places = (slong)take_digits(&digits, &at, end);
    }
    bool is_decimal = digits.len > 0 && take_exponent(&exponent, &at, end) && at == end;
    Real result = is_decimal ? from_digits(pool, negative, digits.at, exponent - places) : NULL;
    text_clear(&digits);
    return result;
}

static void put_zeros(Text *out, slong count) {
    for (slong i = 0; i < count; i++)
        text_put(out, "0");
}

/* Writes digits * 10^exponent. Closing zeros stay unless it is exact, to show how many digits were
 * worked out. */
static void place_point(Text *out, Text *digits, slong exponent, bool exact) {
    while (exact && digits->len > 1 && VEC_LAST(*digits) == '0') {
        text_truncate(digits, digits->len - 1);
        exponent++;
    }
    slong whole = (slong)digits->len + exponent; /* the digits before the point */
    if (whole < -MAX_LEADING_ZEROS || whole > MAX_WHOLE_DIGITS) {
        text_printf(out, "%c%s%se%ld", digits->at[0], digits->len > 1 ? "." : "", digits->at + 1,
                    (long)whole - 1);
    } else if (whole <= 0) {
        text_put(out, "0.");
        put_zeros(out, -whole);
        text_put(out, digits->at);
    } else if (exponent >= 0) {
        text_put(out, digits->at);
        put_zeros(out, exponent);
    } else {
        text_printf(out, "%.*s.%s", (int)whole, digits->at, digits->at + whole);
    }
}

/* An e with 10^e <= x, which is at most a little too low. */
static slong low_exponent(Real x) {
    arb_t size;
    arb_init(size);
    real_get_arb(size, x, 32);
    /* After a fault there is no enclosure, and 0 has no exponent. */
    slong binary = x->pool->fault ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(size)) - 2;
    arb_clear(size);
    return (slong)floor((double)binary * log10(2));
}

static void format_positive(Text *out, Real x, bool rounds_up, slong digits) {
    RealScope scope = real_scope_open(x->pool);
    /* x is scaled * 10^exponent. That starts with too many digits before the point, and then loses
     * them one by one. */
    slong exponent = low_exponent(x) - digits;
    Real ten = real_int(x->pool, 10);
    Real power = real_pow(ten, (ulong)FLINT_ABS(exponent));
    Real scaled = exponent < 0 ? real_mul(x, power) : real_div(x, power);
    Real limit = real_pow(ten, (ulong)digits);
    while (real_cmp(scaled, limit) >= 0 && !x->pool->fault) {
        scaled = real_div(scaled, ten);
        exponent++;
    }
    fmpz_t whole;
    fmpz_init(whole);
    real_floor(whole, scaled);
    bool exact = real_cmp(scaled, real_from_fmpz(x->pool, whole)) == 0;
    if (rounds_up && !exact)
        fmpz_add_ui(whole, whole, 1);
    Text text = {0};
    format_fmpz(&text, whole);
    place_point(out, &text, exponent, exact);
    text_clear(&text);
    fmpz_clear(whole);
    real_scope_close(x->pool, scope);
}

void real_format_decimal(Text *out, Real x, int way, slong digits) {
    int sign = real_sign(x);
    if (sign == 0) {
        text_put(out, "0");
    } else if (sign > 0) {
        format_positive(out, x, way > 0, digits);
    } else {
        text_put(out, "-");
        format_positive(out, real_neg(x), way < 0, digits);
    }
}
