#include "io/curves/table.h"

#include <assert.h>
#include <string.h>

#include "io/curves/columns.h"

/* Points and commas are each a decimal mark in some files, and separate thousands in others. Unless
 * --decimal says which, either is read as decimal, and a file in which that may be wrong is
 * refused.
 */
typedef struct {
    Reading *r;
    Fields fields;
    Text plain; /* the number in hand, with a decimal point and no other marks */
    Place first_point, first_comma; /* the first numbers with each, if they have a source */
    bool comma_is_decimal;          /* some comma cannot be a thousands separator */
} Table;

static const char digits[] = "0123456789";

/* Whether every `mark` in the number could separate thousands. */
static bool groups_thousands(const char *text, size_t length, char mark) {
    size_t at = strcspn(text, digits);
    size_t leading = at < length ? strspn(text + at, digits) : 0;
    if (leading == 0 || leading > 3 || text[at] == '0' || memchr(text, mark, at))
        return false;
    for (at += leading; at < length && text[at] == mark; at += 4) {
        size_t group = strspn(text + at + 1, digits);
        if (MIN_OF(group, length - at - 1) != 3)
            return false;
    }
    return at >= length || !memchr(text + at, mark, length - at);
}

static bool has_mark(Place field, char mark) {
    return memchr(field.source->text + field.start, mark, field.end - field.start) != NULL;
}

/* Notes a number's marks. False if the file has now shown both, and no option settles them. */
static bool note_marks(Table *t, Place field) {
    if (!t->first_point.source && has_mark(field, '.'))
        t->first_point = field;
    if (!t->first_comma.source && has_mark(field, ','))
        t->first_comma = field;
    bool has_both = t->first_point.source && t->first_comma.source;
    if (has_both && !t->r->options->decimal && field_is_numeric(field))
        return place_fail(t->r->error, field,
                          "the numbers have both points and commas; say which is the decimal mark "
                          "with --decimal point or --decimal comma");
    return true;
}

/* Writes a number to `plain`. */
static bool make_plain(Table *t, Place field) {
    const char *text = field.source->text + field.start;
    size_t length = field.end - field.start;
    bool is_settled = t->r->options->decimal != '\0';
    char separator = t->r->options->decimal == ',' ? '.' : ',';
    if (!groups_thousands(text, length, separator)) {
        t->comma_is_decimal = true;
        if (is_settled && has_mark(field, separator))
            return place_fail(t->r->error, field,
                              "with this --decimal, a '%c' can only separate thousands", separator);
    }
    text_truncate(&t->plain, 0);
    for (size_t i = 0; i < length; i++)
        if (!is_settled || text[i] != separator)
            text_append(&t->plain, text[i] == ',' ? "." : text + i, 1);
    return true;
}

static bool read_number(Real *result, Table *t, size_t column) {
    Place field = fields_get(&t->fields, column);
    const char *text = field.source->text + field.start;
    size_t length = field.end - field.start;
    if (length == 0)
        return place_fail(t->r->error, field, "expected two numbers on the line, x and y");
    if (!note_marks(t, field))
        return false;
    if (length > REAL_MAX_DIGITS)
        return reading_fail_decimal(t->r, field);
    if (has_mark(field, ',') || (t->r->options->decimal == ',' && has_mark(field, '.'))) {
        if (!make_plain(t, field))
            return false;
        text = t->plain.at;
        length = t->plain.len;
    }
    *result = reading_decimal(t->r, text, length);
    if (!*result)
        return reading_fail_decimal(t->r, field);
    return true;
}

static bool same_text(Place a, Place b) {
    return field_is(a, b.source->text + b.start, b.end - b.start);
}

/* A stray delimiter would shift the numbers. Words after them shift nothing. */
static bool check_width(const Table *t, const Columns *columns) {
    const Fields *f = &t->fields;
    if (f->at.len <= columns->width)
        return true;
    Place surplus = f->at.at[columns->width];
    bool numbers_lead = columns->at[AXIS_X] + columns->at[AXIS_Y] <= 1;
    if (numbers_lead && !field_is_numeric(surplus))
        return true;
    const char *hint =
        f->delimiter == ',' ? "; numbers with decimal commas need quotes or semicolons" : "";
    return place_fail(t->r->error, surplus, "this line has %zu fields, but the %s has %zu%s",
                      f->at.len, columns->header > 0 ? "header" : "first one", columns->width,
                      hint);
}

static bool read_columns(Table *t) {
    Fields *f = &t->fields;
    Columns columns;
    if (!columns_find(&columns, f, t->r))
        return false;
    if (f->at.len == 0)
        return true;
    f->no_comments = !field_is_numeric(f->at.at[0]);
    /* With no column for it, the curve's name is always empty. */
    Place curve = fields_get(f, columns.curve);
    do {
        if (!check_width(t, &columns))
            return false;
        if (!same_text(curve, fields_get(f, columns.curve)))
            reading_end_curve(t->r);
        curve = fields_get(f, columns.curve);
        Point vertex = {0};
        if (!read_number(&vertex.x, t, columns.at[AXIS_X]) ||
            !read_number(&vertex.y, t, columns.at[AXIS_Y]) || !reading_add(t->r, vertex))
            return false;
    } while (fields_next(f));
    return true;
}

static bool read_every_x(Table *t) {
    for (size_t i = 0; i < t->fields.at.len; i++) {
        Point vertex = {0};
        if (!read_number(&vertex.x, t, i) || !reading_add(t->r, vertex))
            return false;
    }
    return true;
}

/* Each vertex is added again with its y, so that the limit on memory counts that too. */
static bool read_every_y(Table *t) {
    Points *vertices = &t->r->vertices;
    assert(t->fields.at.len == vertices->len);
    vertices->len = 0;
    for (size_t i = 0; i < t->fields.at.len; i++) {
        Point vertex = vertices->at[i];
        if (!read_number(&vertex.y, t, i) || !reading_add(t->r, vertex))
            return false;
    }
    return true;
}

static bool fail_rows(const Table *t) {
    return place_fail(t->r->error, t->fields.at.at[0],
                      "--rows needs just two lines, with as many numbers each");
}

static bool read_rows(Table *t) {
    Fields *f = &t->fields;
    if (!fields_next(f))
        return true;
    if (!read_every_x(t))
        return false;
    if (!fields_next(f))
        return text_fail(t->r->error, "%s: --rows needs a second line, with every y",
                         t->r->source->name);
    if (f->at.len != t->r->vertices.len)
        return fail_rows(t);
    if (!read_every_y(t))
        return false;
    if (fields_next(f))
        return fail_rows(t);
    return true;
}

/* Semicolons are used because the commas are decimal. Between blanks, 1,5 may be a vertex. */
static bool check_commas(const Table *t) {
    char delimiter = t->fields.delimiter;
    if (!t->first_comma.source || t->r->options->decimal || delimiter == ';')
        return true;
    bool may_be_vertex = delimiter == ' ' && t->r->vertices.len <= 1;
    if (t->comma_is_decimal && !may_be_vertex)
        return true;
    return place_fail(t->r->error, t->first_comma,
                      "this comma may be a decimal mark or a separator; say which mark the file "
                      "uses with --decimal point or --decimal comma");
}

static bool read_vertices(Table *t) {
    bool read = t->r->options->rows ? read_rows(t) : read_columns(t);
    return read && check_commas(t);
}

bool table_read(Reading *r) {
    Table t = {.r = r, .fields.line.source = r->source};
    columns_find_delimiter(&t.fields);
    size_t before = r->error->len;
    bool read = t.fields.overfull == 0 && read_vertices(&t);
    /* Such a line looked like the end of the file, so any other error may be only its effect. */
    if (t.fields.overfull > 0) {
        text_truncate(r->error, before);
        read = text_fail(
            r->error, "%s:%zu: error: this line has more than %d fields, or one of over %d bytes",
            r->source->name, t.fields.overfull, MAX_FIELDS, MAX_UNQUOTED_BYTES);
    }
    VEC_CLEAR(t.fields.at);
    text_clear(&t.plain);
    return read;
}
