#include "io/curves/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/curves/decimals.h"
#include "io/curves/geojson.h"
#include "io/curves/rows.h"
#include "io/curves/tracks.h"
#include "io/curves/transposed.h"
#include "io/curves/wkt.h"
#include "io/table/dialect.h"
#include "io/wkt_types.h"

/* ---- A column of geometries ---- */

static bool read_json_cell(Reading *r, Place cell) {
    Text plain = {0};
    const char *text = field_text(cell);
    bool is_quoted = field_is_quoted(cell);
    for (size_t i = 0; i < field_length(cell); i++) {
        text_append(&plain, text + i, 1);
        if (is_quoted && text[i] == '"') /* it is doubled */
            i++;
    }
    const CurveOptions *options = r->options;
    r->options = &(CurveOptions){0}; /* they are for the table, and not for one inside it */
    bool read = geojson_read(r, plain.at, cell.line);
    r->options = options;
    text_clear(&plain);
    if (!read)
        text_printf(r->error, "\nnote: this is in the field at line %zu", cell.line);
    return read;
}

static bool read_geometry(const Table *t) {
    Reading *r = t->r;
    Place cell = fields_get(&t->outline.fields, t->columns.geometry);
    CellKind kind = cell_kind(cell);
    size_t before = r->vertices.len;
    if (kind == CELL_EMPTY || kind == CELL_MISSING)
        return true;
    if (!cell_is_geometry(kind))
        return place_fail(r->error, cell, "expected WKT or JSON, as in the rest of this column");
    if (wkt_recognise(field_text(cell)))
        return wkt_read(r, cell);
    if (!read_json_cell(r, cell))
        return false;
    /* A bare list does not say which coordinate is first, but a name such as latlng does. */
    if (!field_has(cell, '{') &&
        name_has_latitude_first(outline_name(&t->outline, t->columns.geometry)))
        reading_swap_from(r, before);
    return true;
}

static bool read_curves(Table *t) {
    if (t->r->options->split && strcmp(t->r->options->split, "none") != 0)
        return text_fail(
            t->r->error,
            "%s: each row has curves of its own, so there is nothing for --split to do",
            t->r->source->name);
    while (outline_next(&t->outline)) {
        if (!row_fits(t) || !read_geometry(t))
            return false;
        reading_end_curve(t->r);
    }
    return true;
}

/* ---- A vertex in each row ---- */

static bool read_point(Table *t) {
    size_t before = t->r->vertices.len;
    if (!read_geometry(t))
        return false;
    t->r->ends.len = 0; /* on its own, the point was a curve */
    if (t->r->vertices.len != before + 1)
        return place_fail(t->r->error, fields_get(&t->outline.fields, t->columns.geometry),
                          "expected one point, as in the rest of this column");
    return true;
}

static bool read_vertex(Table *t, Decimals *decimals) {
    if (t->columns.geometry != NONE)
        return read_point(t);
    const Fields *f = &t->outline.fields;
    Point vertex = {0};
    if (decimals_read(&vertex.x, decimals, fields_get(f, t->columns.at[AXIS_X])) &&
        decimals_read(&vertex.y, decimals, fields_get(f, t->columns.at[AXIS_Y])))
        return reading_add(t->r, vertex);
    if (!cells_are_data(f) || (f->line.line == t->survey.last_line && cells_count(f).numeric < 2))
        text_put(t->r->error,
                 "\nnote: if this line is no row of the table, --lines says which are");
    return false;
}

/* GTFS, for one, need not list a curve's vertices in order. */
static void note_order(Table *t) {
    for (size_t i = 0; i < t->survey.columns.len; i++) {
        const ColumnSurvey *c = &t->survey.columns.at[i];
        if (!name_is_order(outline_name(&t->outline, i)) || c->falls < MAX_OF(t->r->ends.len, 1))
            continue;
        Text name = {0};
        column_format(&name, t, i);
        reading_note(t->r,
                     "the rows are taken in the file's order, which is not that of the column %s",
                     name.at);
        text_clear(&name);
    }
}

/* gnuplot ends a curve at an empty line. With one after every row, they are only spacing. */
static void note_gaps(const Table *t) {
    bool is_settled = t->r->options->join || t->r->options->lines || t->r->ends.len > 1;
    if (!is_settled && t->survey.gaps > 0 && t->survey.gaps + 1 < t->survey.rows)
        reading_note(t->r, "the curve goes on across empty lines; --lines chooses one part");
}

static void scale_to_degrees(const Table *t, Axis axis) {
    int exponent = name_exponent(outline_name(&t->outline, t->columns.at[axis]));
    if (exponent == 0)
        return;
    char decimal[16];
    snprintf(decimal, sizeof decimal, "1e-%d", exponent);
    Real unit = reading_decimal(t->r, decimal, strlen(decimal));
    for (size_t i = 0; unit && i < t->r->vertices.len; i++) {
        Point *vertex = &t->r->vertices.at[i];
        Real *coordinate = axis == AXIS_X ? &vertex->x : &vertex->y;
        *coordinate = real_mul(*coordinate, unit);
    }
    reading_note(t->r, "coordinates whose names end in E%d are divided by 10^%d, to give degrees",
                 exponent, exponent);
}

static bool read_vertices(Table *t) {
    Decimals decimals = {.r = t->r};
    Tracks tracks;
    bool read = tracks_init(&tracks, t);
    while (read && outline_next(&t->outline)) {
        read = row_fits(t) && read_vertex(t, &decimals);
        tracks_add_row(&tracks, &t->outline.fields);
    }
    read = read && decimals_are_clear(&decimals, t->outline.fields.delimiter) &&
           rows_have_no_counts(t) && rows_have_no_sum(t) && tracks_separate(&tracks, t);
    if (read) {
        scale_to_degrees(t, AXIS_X);
        scale_to_degrees(t, AXIS_Y);
        note_order(t);
        note_gaps(t);
    }
    tracks_clear(&tracks);
    decimals_clear(&decimals);
    return read;
}

/* ---- The steps ---- */

static bool read_columns(Table *t) {
    survey_take(&t->survey, &t->outline);
    if (t->outline.fields.overfull > 0)
        return false;
    if (t->survey.rows > MAX_VERTICES)
        return reading_fail_size(t->r);
    if (!columns_choose(t) || !rows_are_data(t))
        return false;
    outline_restart(&t->outline);
    bool has_curves = survey_column(&t->survey, t->columns.geometry)->counts[CELL_LINE] > 0;
    return has_curves ? read_curves(t) : read_vertices(t);
}

/* A file with only comments and a header has no vertices. One with other lines was not understood.
 */
static bool has_nothing_else(const Table *t) {
    if (t->r->options->lines)
        return text_fail(t->r->error, "%s: none of the lines of --lines is a row of numbers",
                         t->r->source->name);
    if (!t->outline.title.source)
        return true;
    return place_fail(
        t->r->error, t->outline.title,
        "no line has two numbers; this is not a table, WKT, JSON, GPX or KML, or else it "
        "needs --delimiter");
}

static bool read_table(Table *t) {
    Reading *r = t->r;
    Outline *o = &t->outline;
    if (r->options->lines && !line_ranges_parse(&o->lines, r->options->lines))
        return text_fail(r->error, "%s: --lines takes rising numbers from 1, as in 2-5,7,9-",
                         r->source->name);
    outline_find(o, dialect_settle(&o->fields, r->source, r->options->delimiter));
    if (o->fields.overfull > 0)
        return false;
    if (!o->first_row.source)
        return has_nothing_else(t);
    return r->options->rows ? transposed_read(r, o) : read_columns(t);
}

/* The header is the line that has the names of --columns. */
static void want_names(Outline *o, const Source *option) {
    Places items = {0};
    columns_list(&items, option);
    for (size_t i = 0; i < items.len; i++)
        if (column_number(items.at[i]) == NONE)
            VEC_PUSH(o->wanted, items.at[i]);
    VEC_CLEAR(items);
}

bool table_read(Reading *r) {
    Table t = {.r = r};
    const Source option = {"--columns", r->options->columns};
    if (option.text)
        want_names(&t.outline, &option);
    size_t before = r->error->len;
    bool read = read_table(&t);
    /* Such a line looked like the end of the file, so any other error may be only its effect. */
    if (t.outline.fields.overfull > 0) {
        text_truncate(r->error, before);
        read = text_fail(
            r->error, "%s:%zu: error: this line has more than %d fields, or one of over %d bytes",
            r->source->name, t.outline.fields.overfull, MAX_FIELDS, MAX_UNQUOTED_BYTES);
    }
    survey_clear(&t.survey);
    outline_clear(&t.outline);
    return read;
}
