#include "io/curves/curve_file.h"

#include <assert.h>
#include <string.h>

#include "base/file.h"
#include "io/curves/geojson.h"
#include "io/curves/gpx.h"
#include "io/curves/table.h"
#include "io/curves/wkt.h"

enum { MAX_LISTED_CURVES = 8 }; /* in a message */

static const char *skip_spaces(const char *text) {
    return text + strspn(text, " \t\n");
}

/* One bracket is not enough, as it may begin the title of a table. */
static bool starts_json(const char *text) {
    return *text == '{' || (*text == '[' && *skip_spaces(text + 1) == '[');
}

static bool read_any(Reading *r) {
    const char *start = skip_spaces(r->source->text);
    if (*start == '<')
        return gpx_read(r);
    if (starts_json(start))
        return geojson_read(r);
    if (wkt_recognise(start))
        return wkt_read(r);
    return table_read(r);
}

static size_t curve_length(const Reading *r, size_t curve) {
    assert(curve < r->ends.len && reading_curve_start(r, curve) < r->ends.at[curve]);
    return r->ends.at[curve] - reading_curve_start(r, curve);
}

static bool fail_several(const Reading *r) {
    size_t count = r->ends.len;
    text_printf(r->error, "%s: the file holds %zu curves, with", r->source->name, count);
    for (size_t i = 0; i < MIN_OF(count, MAX_LISTED_CURVES); i++)
        text_printf(r->error, "%s %zu", i > 0 ? "," : "", curve_length(r, i));
    return text_fail(r->error, "%s vertices; choose one with --curve N, or chain them with --join",
                     count > MAX_LISTED_CURVES ? ", ..." : "");
}

/* Leaves only the vertices that the options ask for. */
static bool choose(Reading *r) {
    size_t count = r->ends.len;
    size_t chosen = count == 1 && r->options->lenient ? 1 : r->options->curve;
    if (count == 0)
        return text_fail(r->error, "%s: the curve has no vertices", r->source->name);
    if (chosen > count)
        return text_fail(r->error, "%s: there is no curve %zu, as the file holds %zu",
                         r->source->name, chosen, count);
    if (chosen == 0 && count > 1 && !r->options->join)
        return fail_several(r);
    if (chosen > 0) {
        r->vertices.len = curve_length(r, chosen - 1);
        memmove(r->vertices.at, r->vertices.at + reading_curve_start(r, chosen - 1),
                r->vertices.len * sizeof(Point));
    }
    return true;
}

static bool read_curve(Reading *r) {
    if (!read_any(r))
        return false;
    reading_end_curve(r);
    if (!choose(r))
        return false;
    if (real_pool_fault(r->pool))
        return text_fail(r->error, "%s: %s", r->source->name, real_pool_fault(r->pool));
    return true;
}

bool curve_file_read(CurveFile *file, RealPool *pool, const char *path, const CurveOptions *options,
                     Text *error) {
    Text contents = {0};
    bool has_text = file_read_text(&contents, path, error);
    Source source = {.name = file_name_of(path), .text = text_string(&contents)};
    Reading r = {.pool = pool,
                 .source = &source,
                 .options = options,
                 .error = error,
                 .pool_bytes = real_pool_bytes(pool)};
    bool read = has_text && read_curve(&r);
    *file = (CurveFile){.vertices = r.vertices, .geographic = r.geographic};
    VEC_CLEAR(r.ends);
    text_clear(&contents);
    return read;
}
