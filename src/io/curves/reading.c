#include "io/curves/reading.h"

#include <assert.h>
#include <string.h>

bool reading_fail_size(const Reading *r) {
    return text_fail(r->error, "%s: the file has more than %d vertices", r->source->name,
                     MAX_VERTICES);
}

bool reading_add(Reading *r, Point vertex) {
    if (r->vertices.len == MAX_VERTICES)
        return reading_fail_size(r);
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

void reading_swap_from(Reading *r, size_t first) {
    for (size_t i = first; i < r->vertices.len; i++)
        r->vertices.at[i] = (Point){r->vertices.at[i].y, r->vertices.at[i].x};
    r->geographic = true;
    reading_note(r, "the latitude comes first, and is taken as y");
}

void reading_note(const Reading *r, const char *format, ...) {
    enum { MAX_NOTE_BYTES = 4000 }; /* nobody reads more, and each new one is sought among them */
    if (r->notes->len > MAX_NOTE_BYTES)
        return;
    Text line = {0};
    text_printf(&line, "note: %s: ", r->source->name);
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    text_put(&line, "\n");
    if (!strstr(text_string(r->notes), line.at))
        text_put(r->notes, line.at);
    text_clear(&line);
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
