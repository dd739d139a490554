#include <string.h>

#include "base/file.h"
#include "io/curves/reading.h"

enum { MAX_LISTED_CURVES = 8 };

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

void reading_end_curve(Reading *r) {
    if (r->vertices.len > (r->ends.len ? VEC_LAST(r->ends) : 0))
        VEC_PUSH(r->ends, r->vertices.len);
}

Real reading_decimal(const Reading *r, const char *text, size_t length) {
    if (length > REAL_MAX_DIGITS || !memchr(text, '\xE2', length))
        return real_parse_decimal(r->pool, text, length);
    Text plain = {0};
    for (size_t i = 0; i < length; i++) {
        bool minus = i + 3 <= length && memcmp(text + i, "\xE2\x88\x92", 3) == 0;
        text_append(&plain, minus ? "-" : text + i, 1);
        i += minus ? 2 : 0;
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

static bool read_any(Reading *r) {
    const char *start = r->source->text + strspn(r->source->text, " \t\n");
    bool is_json = *start == '{' || (*start == '[' && start[1 + strspn(start + 1, " \t\n")] == '[');
    return *start == '<'          ? gpx_read(r)
           : is_json              ? geojson_read(r)
           : wkt_recognise(start) ? wkt_read(r)
                                  : table_read(r);
}

static size_t curve_start(const Reading *r, size_t curve) {
    return curve ? r->ends.at[curve - 1] : 0;
}

static bool choose(Reading *r) {
    size_t count = r->ends.len, chosen = count == 1 && r->options->lenient ? 1 : r->options->curve;
    if (count == 0)
        return text_fail(r->error, "%s: the curve has no vertices", r->source->name);
    if (chosen > count)
        return text_fail(r->error, "%s: there is no curve %zu, as the file holds %zu",
                         r->source->name, chosen, count);
    if (chosen) {
        size_t first = curve_start(r, chosen - 1);
        r->vertices.len = r->ends.at[chosen - 1] - first;
        memmove(r->vertices.at, r->vertices.at + first, r->vertices.len * sizeof(Point));
    }
    if (chosen || count == 1 || r->options->join)
        return true;
    text_printf(r->error, "%s: the file holds %zu curves, with", r->source->name, count);
    for (size_t i = 0; i < MIN_OF(count, MAX_LISTED_CURVES); i++)
        text_printf(r->error, "%s %zu", i ? "," : "", r->ends.at[i] - curve_start(r, i));
    return text_fail(r->error, "%s vertices; choose one with --curve N, or chain them with --join",
                     count > MAX_LISTED_CURVES ? ", ..." : "");
}

bool curve_file_read(CurveFile *file, RealPool *pool, const char *path, const CurveOptions *options,
                     Text *error) {
    Text contents = {0};
    bool read = file_read_text(&contents, path, error);
    Source source = {strcmp(path, "-") == 0 ? "standard input" : path, text_string(&contents)};
    Reading r = {.pool = pool,
                 .source = &source,
                 .options = options,
                 .error = error,
                 .pool_bytes = real_pool_bytes(pool)};
    read = read && read_any(&r);
    reading_end_curve(&r);
    read =
        read && choose(&r) &&
        (!real_pool_fault(pool) || text_fail(error, "%s: %s", source.name, real_pool_fault(pool)));
    *file = (CurveFile){r.vertices, r.geographic};
    VEC_CLEAR(r.ends);
    text_clear(&contents);
    return read;
}
