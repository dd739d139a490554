#include "io/curves/columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/table/dialect.h"

enum { MAX_LISTED_COLUMNS = 8, MAX_QUOTED_NAME = 40 }; /* in a message */

void columns_list(Places *items, const Source *option) {
    const char *text = option->text;
    for (size_t at = 0;; at++) {
        at += strspn(text + at, " ");
        Place item = {.source = option, .line = 1, .start = at};
        at += strcspn(text + at, ",");
        item.end = at;
        VEC_PUSH(*items, item);
        if (text[at] == '\0')
            return;
    }
}

size_t column_number(Place item) {
    if (field_length(item) != strspn(field_text(item), "0123456789"))
        return NONE;
    size_t number = strtoul(field_text(item), NULL, 10);
    return number > 0 ? number - 1 : NONE;
}

/* Other names would be misread in an option, or could drive the reader's terminal. */
static bool is_plain_name(Place name) {
    size_t length = field_length(name);
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)field_text(name)[i];
        bool is_foreign = byte > 0x7F && byte != 0xC2; /* which starts the controls beyond ASCII */
        if (!isalnum(byte) && !is_foreign && !strchr("_-.", byte))
            return false;
    }
    return length > 0 && length <= MAX_QUOTED_NAME && !isdigit((unsigned char)*field_text(name));
}

void column_format(Text *out, const Table *t, size_t column) {
    Place name = outline_name(&t->outline, column);
    if (is_plain_name(name) && outline_column_named(&t->outline, name) == column)
        text_append(out, field_text(name), field_length(name));
    else
        text_printf(out, "%zu", column + 1);
}

static void format_list(Text *out, const Table *t, const size_t *columns, size_t count,
                        const char *between) {
    for (size_t i = 0; i < MIN_OF(count, MAX_LISTED_COLUMNS); i++) {
        text_put(out, i > 0 ? between : "");
        column_format(out, t, columns[i]);
    }
    text_put(out, count > MAX_LISTED_COLUMNS ? ", ..." : "");
}

size_t column_resolve(const Table *t, Place item) {
    size_t column = column_number(item);
    if (column == NONE && field_length(item) > 0)
        column = outline_column_named(&t->outline, item);
    if (column == NONE)
        text_printf(
            t->r->error, "%s: no header has the column '%.*s' of %s; give names, or numbers from 1",
            t->r->source->name, (int)field_length(item), field_text(item), item.source->name);
    else if (column >= MAX_OF(t->outline.width, t->survey.columns.len))
        text_printf(t->r->error, "%s: there is no column %zu for %s, as %s cut the rows into %zu",
                    t->r->source->name, column + 1, item.source->name,
                    dialect_name(t->outline.fields.delimiter), t->survey.columns.len);
    else
        return column;
    return NONE;
}

static bool take_given(Table *t, const Places *items) {
    Columns *c = &t->columns;
    size_t found[2];
    for (size_t i = 0; i < MIN_OF(items->len, COUNT_OF(found)); i++) {
        found[i] = column_resolve(t, items->at[i]);
        if (found[i] == NONE)
            return false;
    }
    c->by_number = t->outline.wanted.len == 0;
    if (items->len == 1 && column_is_geometry(survey_column(&t->survey, found[0]))) {
        c->geometry = found[0];
        return true;
    }
    if (items->len != 2)
        return text_fail(
            t->r->error,
            "%s: --columns takes two columns, as in 2,3 or lon,lat, or one that holds WKT or JSON",
            t->r->source->name);
    memcpy(c->at, found, sizeof found);
    Place x = outline_name(&t->outline, found[AXIS_X]),
          y = outline_name(&t->outline, found[AXIS_Y]);
    t->r->geographic = name_is_geographic(x) && name_is_geographic(y) && name_axis(x) == AXIS_X;
    return true;
}

static Indices columns_that(const Table *t, bool (*test)(const ColumnSurvey *)) {
    Indices found = {0};
    for (size_t i = 0; i < t->survey.columns.len; i++)
        if (test(&t->survey.columns.at[i]))
            VEC_PUSH(found, i);
    return found;
}

/* Where a question about the columns points. */
static Place heading(const Table *t, size_t column) {
    if (column < t->outline.names.len)
        return t->outline.names.at[column];
    Place cell = survey_column(&t->survey, column)->first;
    return cell.source ? cell : t->outline.first_row;
}

static void take_pair(Table *t, const size_t at[2], const char *remark) {
    memcpy(t->columns.at, at, sizeof t->columns.at);
    if (!remark)
        return;
    Text pair = {0};
    format_list(&pair, t, at, 2, " and ");
    reading_note(t->r, "x and y are the columns %s%s", pair.at, remark);
    text_clear(&pair);
}

/* A question about one column, whose answer may be the given ones. */
static bool ask(const Table *t, size_t column, const char *doubt, const size_t *answer,
                size_t count) {
    Text option = {0};
    format_list(&option, t, answer, count, ",");
    place_fail(t->r->error, heading(t, column), "%s; choose with --columns %s, as in --columns %s",
               doubt, count == 1 ? "NAME or X,Y" : "X,Y", option.at);
    text_clear(&option);
    return false;
}

/* The best pair among the other columns of numbers. */
static NamedPair find_rival(const Table *t, NamedPair pair) {
    Places others = {0};
    for (size_t i = 0; i < t->outline.names.len; i++) {
        VEC_PUSH(others, t->outline.names.at[i]);
        if (i == pair.at[AXIS_X] || i == pair.at[AXIS_Y] ||
            !column_is_numeric(survey_column(&t->survey, i)))
            VEC_LAST(others).end = VEC_LAST(others).start;
    }
    NamedPair rival = names_find_pair(&others);
    VEC_CLEAR(others);
    return rival.is_weak ? (NamedPair){0} : rival;
}

/* As x2 and x_2 are to x. */
static bool is_numbered_copy(Place copy, Place name) {
    size_t length = field_length(name);
    return field_length(copy) > length &&
           strncasecmp(field_text(copy), field_text(name), length) == 0 &&
           strspn(field_text(copy) + length, "0123456789_.' ") >= field_length(copy) - length;
}

static bool take_named(Table *t, NamedPair pair, const Indices *geometries) {
    NamedPair rival = find_rival(t, pair);
    const Place *names = t->outline.names.at;
    if (pair.ways > 1 ||
        (rival.ways > 0 && is_numbered_copy(names[rival.at[AXIS_X]], names[pair.at[AXIS_X]])))
        return ask(t, 0, "more than one pair of columns could be x and y", pair.at, 2);
    for (size_t i = 0; i < geometries->len; i++)
        if (survey_column(&t->survey, geometries->at[i])->counts[CELL_LINE] > 0)
            return ask(t, geometries->at[i],
                       "this column holds curves, but two others are named as x and y",
                       &geometries->at[i], 1);
    take_pair(t, pair.at, pair.is_exact && rival.ways == 0 ? NULL : "");
    t->r->geographic = pair.geographic;
    return true;
}

static bool take_geometry(Table *t, const Indices *geometries) {
    size_t column = geometries->at[0];
    if (geometries->len > 1)
        return ask(t, geometries->at[1], "more than one column holds geometries", &column, 1);
    if (survey_column(&t->survey, column)->counts[CELL_PAIR] > 0)
        return ask(t, column, "the pairs of numbers in this column may or may not be the vertices",
                   &column, 1);
    t->columns.geometry = column;
    Text name = {0};
    column_format(&name, t, column);
    reading_note(t->r, "the geometry is that of the column %s", name.at);
    text_clear(&name);
    return true;
}

/* ---- With no names to go by ---- */

/* A column that may hold the coordinates, in a form that is not read; or NONE. */
static size_t find_unread_column(const Table *t) {
    for (size_t i = 0; i < t->survey.columns.len; i++) {
        const ColumnSurvey *c = &t->survey.columns.at[i];
        Place name = outline_name(&t->outline, i);
        bool is_all_figures = c->counts[CELL_FIGURES] > 0 && c->counts[CELL_TEXT] == 0;
        bool is_so_named = name_axis(name) != AXIS_NONE || name_is_geometry(name);
        if (!column_is_numeric(c) && (is_so_named || (is_all_figures && !name_is_key(name))))
            return i;
    }
    return NONE;
}

/* Why a column of numbers may not be that axis, or NULL. */
static const char *doubt_of_name(Place name, Axis axis) {
    Axis own = name_axis(name);
    if (name_is_key(name))
        return "this column looks like a numbering, and no coordinate";
    if (name_is_geographic(name) || (own != AXIS_NONE && own != axis))
        return "the header names this coordinate, but not the other";
    return NULL;
}

static bool is_month(Place cell) {
    enum { ABBREVIATED = 3 };
    if (!cell.source || field_length(cell) < ABBREVIATED)
        return false;
    cell.end = cell.start + ABBREVIATED;
    return field_is_among(cell, "jan feb mar apr may jun jul aug sep oct nov dec");
}

static bool take_only_two(Table *t, const size_t at[2]) {
    const Outline *o = &t->outline;
    for (Axis axis = AXIS_X; axis < AXIS_NONE; axis++) {
        const char *doubt = doubt_of_name(outline_name(o, at[axis]), axis);
        if (doubt)
            return ask(t, at[axis], doubt, at, 2);
    }
    if (names_seem_swapped(outline_name(o, at[AXIS_X]), outline_name(o, at[AXIS_Y])))
        return ask(t, at[AXIS_X], "by its name, this column may be y",
                   (size_t[]){at[AXIS_Y], at[AXIS_X]}, 2);
    if (o->fields.delimiter == ' ' && is_month(survey_column(&t->survey, at[AXIS_X] + 1)->first))
        return ask(t, at[AXIS_Y], "the two numbers may be parts of a date", at, 2);
    if (o->latitude_first.source)
        return place_fail(
            t->r->error, o->latitude_first,
            "this line has latitude before longitude, but is no header of the rows; say which "
            "column is x with --columns %zu,%zu or --columns %zu,%zu",
            at[AXIS_Y] + 1, at[AXIS_X] + 1, at[AXIS_X] + 1, at[AXIS_Y] + 1);
    bool is_plain = o->names.len == 0 && t->survey.columns.len <= 2;
    take_pair(t, at, is_plain ? NULL : ", as no others hold numbers");
    return true;
}

static bool fail_numeric(const Table *t, const Indices *numeric) {
    Text list = {0};
    format_list(&list, t, numeric->at, numeric->len, ", ");
    if (numeric->len > 2)
        place_fail(t->r->error, heading(t, 0),
                   "the columns %s hold numbers, and no header names x and y; choose two, as with "
                   "--columns %zu,%zu, or give --rows if one line has every x and the next every y",
                   list.at, numeric->at[0] + 1, numeric->at[1] + 1);
    else
        place_fail(
            t->r->error, t->outline.first_row,
            "expected two columns of numbers, but when the rows are cut at %s they have %zu; "
            "--delimiter names another mark",
            dialect_name(t->outline.fields.delimiter), numeric->len);
    text_clear(&list);
    return false;
}

/* pandas and R write the numbers of the rows first, under no name. */
static void drop_row_numbers(Indices *numeric, const Outline *o) {
    if (numeric->len < 3 || numeric->at[0] != 0 || o->names.len == 0 ||
        field_length(o->names.at[0]) > 0)
        return;
    numeric->len--;
    memmove(numeric->at, numeric->at + 1, numeric->len * sizeof(size_t));
}

static bool take_by_contents(Table *t, const Indices *numeric) {
    /* Reading these shows just which field is wrong. */
    if (numeric->len < 2 && t->survey.columns.len == 2) {
        take_pair(t, (size_t[]){0, 1}, NULL);
        return true;
    }
    size_t unread = find_unread_column(t);
    if (unread != NONE && (numeric->len <= 2 || t->outline.names.len > 0))
        return place_fail(
            t->r->error, survey_column(&t->survey, unread)->first,
            "this may be the geometry, in a form that is not read, such as WKB, an encoded "
            "polyline or degrees with minutes; if two other columns are x and y, name them "
            "with --columns X,Y");
    return numeric->len == 2 ? take_only_two(t, numeric->at) : fail_numeric(t, numeric);
}

static bool take_found(Table *t) {
    Indices numeric = columns_that(t, column_is_numeric),
            geometries = columns_that(t, column_is_geometry);
    drop_row_numbers(&numeric, &t->outline);
    NamedPair pair = names_find_pair(&t->outline.names);
    bool has_others = numeric.len > 2 || geometries.len > 0 || find_unread_column(t) != NONE;
    bool taken = false;
    if (pair.ways > 0 && !(pair.is_weak && has_others))
        taken = take_named(t, pair, &geometries);
    else if (geometries.len > 0)
        taken = take_geometry(t, &geometries);
    else
        taken = take_by_contents(t, &numeric);
    VEC_CLEAR(numeric);
    VEC_CLEAR(geometries);
    return taken;
}

/* ---- Coordinates that go on in the next column ---- */

static bool fail_part(const Table *t, Place place, const char *part) {
    return place_fail(t->r->error, place,
                      "this may be %s, which is not read; write signed decimal degrees, or take "
                      "the numbers as they stand with --columns %zu,%zu",
                      part, t->columns.at[AXIS_X] + 1, t->columns.at[AXIS_Y] + 1);
}

/* As in 33.9,S,18.4,E. */
static bool heed_hemispheres(const Table *t) {
    const size_t *at = t->columns.at, rows = t->survey.rows;
    const ColumnSurvey *x = survey_column(&t->survey, at[AXIS_X] + 1),
                       *y = survey_column(&t->survey, at[AXIS_Y] + 1);
    bool is_swapped = x->north_south == rows && y->east_west == rows;
    if (!is_swapped && (x->east_west < rows || y->north_south < rows))
        return true;
    Place negative = x->south_or_west.source ? x->south_or_west : y->south_or_west;
    if (negative.source)
        return fail_part(t, negative, "the sign of a coordinate");
    return !is_swapped || ask(t, at[AXIS_X], "by the letter after it, this column is a latitude",
                              (size_t[]){at[AXIS_Y], at[AXIS_X]}, 2);
}

/* As in lat_deg,lat_min. */
static bool has_no_minutes(const Table *t) {
    size_t x = t->columns.at[AXIS_X];
    Place next = outline_name(&t->outline, x + 1);
    return !name_has_word(outline_name(&t->outline, x), "deg degree degrees") ||
           !name_has_word(next, "min minutes") || !name_has_word(next, "lon long lng longitude") ||
           fail_part(t, next, "a column of minutes of arc");
}

static void note_heights(const Table *t) {
    for (size_t i = 0; i < t->survey.columns.len; i++)
        if (column_is_numeric(&t->survey.columns.at[i]) && !columns_include(&t->columns, i) &&
            name_is_height(outline_name(&t->outline, i)))
            t->r->has_z = true;
}

bool columns_choose(Table *t) {
    t->columns = (Columns){.at = {NONE, NONE}, .geometry = NONE};
    const Source option = {"--columns", t->r->options->columns};
    Places items = {0};
    if (option.text)
        columns_list(&items, &option);
    bool chosen = option.text ? take_given(t, &items) : take_found(t);
    VEC_CLEAR(items);
    if (chosen && !option.text && t->columns.geometry == NONE)
        chosen = has_no_minutes(t) && heed_hemispheres(t);
    note_heights(t);
    return chosen;
}
