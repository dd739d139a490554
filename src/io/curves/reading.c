#include "io/curves/reading.h"

#include <assert.h>
#include <string.h>

bool reading_add(Reading *r, Point vertex) {
    if (r->vertices.len == MAX_VERTICES)
        return text_fail(r->error, "%s: the file has more than %d vertices", r->source->name,
                         MAX_VERTICES);
    const char *excess = real_pool_excess(r->pool, r->pool_bytes, 0);
    if (excess)
        return text_fail(r->error, "%s: the file's numbers %s", r->source->name, excess);
    VEC_PUSH(r->vertices, vertex);
    return true;
}

size_t reading_curve_start(const Reading *r, size_t curve) {
    assert(curve <= r->ends.len);
    return curve > 0 ? r->ends.at[curve - 1] : 0;
}

void reading_end_curve(Reading *r) {
    if (r->vertices.len > reading_curve_start(r, r->ends.len))
        VEC_PUSH(r->ends, r->vertices.len);
}

Real reading_decimal(const Reading *r, const char *text, size_t length) {
    if (length > REAL_MAX_DIGITS || !memchr(text, UNICODE_MINUS[0], length))
        return real_parse_decimal(r->pool, text, length);
    Text plain = {0};
    const size_t minus_bytes = strlen(UNICODE_MINUS);
    for (size_t i = 0; i < length;) {
        if (i + minus_bytes <= length && memcmp(text + i, UNICODE_MINUS, minus_bytes) == 0) {
            text_put(&plain, "-");
            i += minus_bytes;
        } else {
            text_append(&plain, text + i, 1);
            i++;
        }
    }
    Real number = real_parse_decimal(r->pool, plain.at, plain.len);
    text_clear(&plain);
    return number;
}

bool reading_fail_decimal(const Reading *r, Place place) {
    if (place.end - place.start > REAL_MAX_DIGITS)
        return place_fail(r->error, place, "this number has more than %d characters",
                          REAL_MAX_DIGITS);
    return place_fail(r->error, place, "expected a decimal number, such as -1.25 or 3e-2");
}
