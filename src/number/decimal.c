/* Decimals: read exactly, and written with directed rounding. */
#include <ctype.h>

#include "number/format.h"
#include "number/node.h"

static size_t take_digits(Text *digits, const char **at, const char *end) {
    const char *start = *at;
    while (*at < end && isdigit((unsigned char)**at))
        ++*at;
    text_append(digits, start, (size_t)(*at - start));
    return (size_t)(*at - start);
}

/* Steps over a sign, and tells whether it was a minus. */
static bool take_minus(const char **at, const char *end) {
    return *at < end && (**at == '-' || **at == '+') && *(*at)++ == '-';
}

static bool take_exponent(slong *exponent, const char **at, const char *end) {
    if (*at == end || (**at != 'e' && **at != 'E'))
        return true;
    ++*at;
    bool negative = take_minus(at, end);
    const char *start = *at;
    while (*at < end && isdigit((unsigned char)**at) && *exponent <= REAL_MAX_EXPONENT)
        *exponent = 10 * *exponent + (*(*at)++ - '0');
    bool valid = *at > start && *exponent <= REAL_MAX_EXPONENT;
    *exponent = negative ? -*exponent : *exponent;
    return valid;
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
    Real result = NULL;
    if (digits.len > 0 && take_exponent(&exponent, &at, end) && at == end) {
        fmpq_t value;
        fmpq_init(value);
        fmpq_set_si(value, 10, 1);
        fmpq_pow_si(value, value, exponent - places);
        fmpz_t whole;
        fmpz_init(whole);
        fmpz_set_str(whole, digits.at, 10);
        fmpq_mul_fmpz(value, value, whole);
        if (negative)
            fmpq_neg(value, value);
        result = node_rational(pool, value);
        fmpz_clear(whole);
        fmpq_clear(value);
    }
    text_clear(&digits);
    return result;
}

/* Writes digits * 10^exponent, without an exponent unless that would take many zeros. */
static void place_point(Text *out, Text *digits, slong exponent, bool exact) {
    for (; exact && digits->len > 1 && VEC_LAST(*digits) == '0'; exponent++)
        text_truncate(digits, digits->len - 1);
    slong whole = (slong)digits->len + exponent;
    if (whole < -5 || whole > 21)
        text_printf(out, "%c%s%se%ld", digits->at[0], digits->len > 1 ? "." : "", digits->at + 1,
                    (long)whole - 1);
    else if (whole <= 0)
        text_printf(out, "0.%.*s%s", (int)-whole, "00000", digits->at);
    else if (exponent >= 0)
        text_printf(out, "%s%.*s", digits->at, (int)exponent, "000000000000000000000");
    else
        text_printf(out, "%.*s.%s", (int)whole, digits->at, digits->at + whole);
}

void real_format_decimal(Text *out, Real x, int way, slong digits) {
    if (real_sign(x) <= 0) {
        text_put(out, real_sign(x) ? "-" : "0");
        if (real_sign(x))
            real_format_decimal(out, real_neg(x), -way, digits);
        return;
    }
    RealScope scope = real_scope_open(x->pool);
    arb_t size;
    fmpz_t whole;
    arb_init(size);
    fmpz_init(whole);
    real_get_arb(size, x, 32);
    slong exponent =
        (slong)floor((double)(arf_abs_bound_lt_2exp_si(arb_midref(size)) - 2) * log10(2)) - digits;
    Real ten = real_int(x->pool, 10), power = real_pow(ten, (ulong)FLINT_ABS(exponent));
    Real scaled = exponent < 0 ? real_mul(x, power) : real_div(x, power),
         limit = real_pow(ten, (ulong)digits);
    for (; real_cmp(scaled, limit) >= 0; exponent++)
        scaled = real_div(scaled, ten);
    real_floor(whole, scaled);
    bool exact = real_cmp(scaled, real_from_fmpz(x->pool, whole)) == 0;
    fmpz_add_ui(whole, whole, way > 0 && !exact);
    Text text = {0};
    format_fmpz(&text, whole);
    place_point(out, &text, exponent, exact);
    text_clear(&text);
    arb_clear(size);
    fmpz_clear(whole);
    real_scope_close(x->pool, scope);
}
