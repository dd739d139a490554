#include "io/curves/curve_file.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>

#include "base/file.h"
#include "io/curves/geojson.h"
#include "io/curves/loose_json.h"
#include "io/curves/plt.h"
#include "io/curves/table.h"
#include "io/curves/wkt.h"
#include "io/curves/xml_tracks.h"
#include "io/wkt_types.h"

enum { MAX_LISTED_CURVES = 8 }; /* in a message */

/* What a text is that has numbers enough to pass for a table, and is none; or NULL. */
static const char *other_format(const char *text) {
    static const char *const starts[][2] = {
        {"$GP", "an NMEA log, which is not read; convert it to GPX"},
        {"$GN", "an NMEA log, which is not read; convert it to GPX"},
        {"0\nSECTION\n", "a DXF drawing, which is not read"},
        {"OFF\n", "a mesh in the OFF format, which is not read"},
        {"ply\nformat ", "a mesh in the PLY format, which is not read"},
        {"%!PS", "PostScript, which is not read"},
        {"p cnf ", "a formula, for which there is belay reduce"},
        {"belay-certificate ", "a certificate"}};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        if (string_starts_with(text, starts[i][0]))
            return starts[i][1];
    return NULL;
}

/* Whether it is SVG path data that a table's reader would get wrong. A line with M and further ones
 * with L mean the same either way. */
static bool is_svg_path(const char *text) {
    if ((*text != 'M' && *text != 'm') || !strchr(" \t-.0123456789", text[1]) ||
        text[strspn(text, "MmLlHhVvCcSsQqTtAaZzeE0123456789+-., \t\n")] != '\0')
        return false;
    bool has_lines = strpbrk(text, "LlHhVvZz") != NULL;
    for (const char *at = text + 1; has_lines && *at != '\0'; at++)
        if (isalpha((unsigned char)*at) && !strchr("eE", *at) && (*at != 'L' || at[-1] != '\n'))
            return true;
    return false;
}

static bool read_any(Reading *r) {
    const char *text = r->source->text, *start = text + strspn(text, " \t\n");
    const char *other = other_format(start);
    if (other)
        return text_fail(r->error, "%s: this is %s", r->source->name, other);
    if (is_svg_path(start) && !r->options->columns)
        return text_fail(
            r->error,
            "%s: this seems to be SVG path data, which is not read; if the letters are "
            "only labels, give --columns 2,3",
            r->source->name);
    if (wkt_recognise(start) && !r->options->delimiter)
        return wkt_read(r, (Place){.source = r->source, .line = 1, .end = strlen(text)});
    if (*start == '<' && wkt_system_length(start) == 0)
        return xml_tracks_read(r);
    if (loose_json_recognise(start) && !r->options->delimiter)
        return geojson_read(r, text, 1);
    return plt_recognise(text) ? plt_read(r) : table_read(r);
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
    if (chosen == 0 && count > 1 && !r->options->join && !r->options->every)
        return fail_several(r);
    if (chosen > 0) {
        r->vertices.len = curve_length(r, chosen - 1);
        memmove(r->vertices.at, r->vertices.at + reading_curve_start(r, chosen - 1),
                r->vertices.len * sizeof(Point));
    }
    if (chosen > 0 || r->options->join) {
        r->ends.len = 0;
        reading_end_curve(r);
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
    if (r->has_z)
        reading_note(r, "z is dropped, as curves lie in the plane");
    return true;
}

bool curve_file_parse(CurveFile *file, RealPool *pool, const Source *source,
                      const CurveOptions *options, Text *error) {
    *file = (CurveFile){0};
    Reading r = {.pool = pool,
                 .source = source,
                 .options = options,
                 .error = error,
                 .notes = &file->notes,
                 .pool_bytes = real_pool_bytes(pool)};
    bool read = read_curve(&r);
    file->vertices = r.vertices;
    file->ends = r.ends;
    file->geographic = r.geographic;
    return read;
}

bool curve_file_read(CurveFile *file, RealPool *pool, const char *path, const CurveOptions *options,
                     Text *error) {
    *file = (CurveFile){0};
    Text contents = {0};
    bool read =
        file_read_text(&contents, path, error) &&
        curve_file_parse(file, pool, &(Source){file_name_of(path), contents.at}, options, error);
    text_clear(&contents);
    return read;
}

void curve_file_clear(CurveFile *file) {
    VEC_CLEAR(file->vertices);
    VEC_CLEAR(file->ends);
    text_clear(&file->notes);
}
