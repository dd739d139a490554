/* Tables: `x y` lines, CSV and TSV. */
#include <string.h>

#include "io/curves/columns.h"

typedef struct {
    Reading *r;
    Fields fields;
    Text plain;
    Place first[2]; /* the first numbers with a point and with a comma, if they have a source */
    bool comma_is_decimal; /* some comma cannot be a thousands separator */
} Table;

/* Whether every `mark` in the number could separate thousands. */
static bool groups_thousands(const char *text, size_t length, char mark) {
    size_t at = strcspn(text, "0123456789"),
           digits = at < length ? strspn(text + at, "0123456789") : 0;
    if (digits == 0 || digits > 3 || text[at] == '0' || memchr(text, mark, at))
        return false;
    for (at += digits; at < length && text[at] == mark; at += 4)
        if (at + 4 > length || MIN_OF(strspn(text + at + 1, "0123456789"), length - at - 1) != 3)
            return false;
    return at >= length || !memchr(text + at, mark, length - at);
}

static bool read_number(Real *result, Table *t, size_t column) {
    Place field = fields_get(&t->fields, column);
    const char *text = field.source->text + field.start;
    size_t length = field.end - field.start;
    if (length == 0)
        return place_fail(t->r->error, field, "expected two numbers on the line, x and y");
    char decimal = t->r->options->decimal, other = decimal == ',' ? '.' : ',';
    bool has[2] = {memchr(text, '.', length), memchr(text, ',', length)};
    for (int mark = 0; mark < 2; mark++)
        t->first[mark] = has[mark] && !t->first[mark].source ? field : t->first[mark];
    if (!decimal && t->first[0].source && t->first[1].source && field_is_numeric(field))
        return place_fail(t->r->error, field,
                          "the numbers have both points and commas; say which is the decimal mark "
                          "with --decimal point or --decimal comma");
    if (length > REAL_MAX_DIGITS)
        return reading_fail_decimal(t->r, field);
    if (has[1] || (decimal == ',' && has[0])) {
        bool grouped = groups_thousands(text, length, other);
        t->comma_is_decimal = t->comma_is_decimal || !grouped;
        if (decimal && memchr(text, other, length) && !grouped)
            return place_fail(t->r->error, field,
                              "with this --decimal, a '%c' can only separate thousands", other);
        text_truncate(&t->plain, 0);
        for (size_t i = 0; i < length; i++)
            if (!decimal || text[i] != other)
                text_append(&t->plain, text[i] == ',' ? "." : text + i, 1);
        text = t->plain.at;
        length = t->plain.len;
    }
    *result = reading_decimal(t->r, text, length);
    return *result || reading_fail_decimal(t->r, field);
}

static bool same_text(Place a, Place b) {
    return field_is(a, b.source->text + b.start, b.end - b.start);
}

static bool read_columns(Table *t) {
    Fields *f = &t->fields;
    Columns columns;
    if (!columns_find(&columns, f, t->r))
        return false;
    f->no_comments = f->at.len && !field_is_numeric(f->at.at[0]);
    Place curve = f->at.len ? fields_get(f, columns.curve) : f->line;
    for (bool more = f->at.len > 0; more; more = fields_next(f)) {
        /* A stray delimiter would shift the numbers. Words after them shift nothing. */
        if (f->at.len > columns.width &&
            (field_is_numeric(f->at.at[columns.width]) || columns.at[0] + columns.at[1] > 1))
            return place_fail(t->r->error, f->at.at[columns.width],
                              "this line has %zu fields, but the %s has %zu%s", f->at.len,
                              columns.header ? "header" : "first one", columns.width,
                              f->delimiter == ','
                                  ? "; numbers with decimal commas need quotes or semicolons"
                                  : "");
        if (!same_text(curve, fields_get(f, columns.curve)))
            reading_end_curve(t->r);
        curve = fields_get(f, columns.curve);
        Point vertex = {NULL, NULL};
        if (!read_number(&vertex.x, t, columns.at[0]) ||
            !read_number(&vertex.y, t, columns.at[1]) || !reading_add(t->r, vertex))
            return false;
    }
    return true;
}

static bool read_rows(Table *t) {
    Fields *f = &t->fields;
    Points *vertices = &t->r->vertices;
    size_t lines = 0;
    for (; fields_next(f); lines++) {
        if (lines == 2 || (lines == 1 && f->at.len != vertices->len))
            return place_fail(t->r->error, f->at.at[0],
                              "--rows needs just two lines, with as many numbers each");
        size_t count = f->at.len;
        for (size_t i = 0; i < count; i++) {
            Point vertex = lines ? vertices->at[i] : (Point){NULL, NULL};
            vertices->len = i;
            if (!read_number(lines ? &vertex.y : &vertex.x, t, i) || !reading_add(t->r, vertex))
                return false;
        }
    }
    return lines != 1 || text_fail(t->r->error, "%s: --rows needs a second line, with every y",
                                   t->r->source->name);
}

/* Semicolons are used because the commas are decimal. Between blanks, 1,5 may be a vertex. */
static bool commas_are_clear(const Table *t) {
    char delimiter = t->fields.delimiter;
    if (!t->first[1].source || t->r->options->decimal || delimiter == ';' ||
        (t->comma_is_decimal && (delimiter != ' ' || t->r->vertices.len > 1)))
        return true;
    return place_fail(t->r->error, t->first[1],
                      "this comma may be a decimal mark or a separator; say which mark the file "
                      "uses with --decimal point or --decimal comma");
}

bool table_read(Reading *r) {
    Table t = {.r = r, .fields.line.source = r->source};
    columns_find_delimiter(&t.fields);
    size_t before = r->error->len;
    bool read = !t.fields.overfull && (r->options->rows ? read_rows : read_columns)(&t) &&
                commas_are_clear(&t);
    if (t.fields.overfull) {
        text_truncate(r->error, before);
        read = text_fail(
            r->error, "%s:%zu: error: this line has more than %d fields, or one of over %d bytes",
            r->source->name, t.fields.overfull, MAX_FIELDS, MAX_UNQUOTED_BYTES);
    }
    VEC_CLEAR(t.fields.at);
    text_clear(&t.plain);
    return read;
}
