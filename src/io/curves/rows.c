#include "io/curves/rows.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* "--lines 1-3,5-", which leaves out the lines from `line` to `last`. */
static void format_without(Text *out, const Table *t, size_t line, size_t last) {
    size_t first = t->outline.first_row.line;
    if (line > first)
        text_printf(out, "%zu-%zu", first, line - 1);
    if (line > first && last < t->survey.last_line)
        text_put(out, ",");
    if (last < t->survey.last_line || line <= first)
        text_printf(out, "%zu-", last + 1);
}

static bool ask_up_to(const Table *t, Place place, size_t last, const char *guess) {
    Text without = {0};
    format_without(&without, t, place.line, last);
    place_fail(t->r->error, place,
               "this row may be %s; leave it out with --lines %s, or keep it with --lines %zu-",
               guess, without.at, t->outline.first_row.line);
    text_clear(&without);
    return false;
}

static bool ask(const Table *t, Place place, const char *guess) {
    return ask_up_to(t, place, place.line, guess);
}

/* Whether all of the column's cells but one word are numbers or times. */
static bool has_one_word(const Table *t, const ColumnSurvey *c) {
    return c->counts[CELL_TEXT] == 1 && t->survey.rows >= 3 &&
           c->counts[CELL_NUMBER] + c->counts[CELL_TIME] + 1 == t->survey.rows;
}

/* "0 1" is a common vertex, so between blanks it is always one, and between tabs unless the other
 * rows are written differently. Between commas nothing tells it from what pandas writes. */
static bool may_be_indices(Table *t) {
    Outline *o = &t->outline;
    outline_restart(o);
    bool has_header = o->names.len > 0 && (o->names.at[0].line + 1 == o->first_row.line ||
                                           names_find_pair(&o->names).ways > 0);
    if (has_header || o->fields.delimiter == ' ' || !outline_next(o))
        return false;
    if (!fields_are_indices(&o->fields, 0))
        return false;
    bool differs = t->survey.rows >= 2 && !survey_column(&t->survey, 0)->has_bare_number &&
                   !survey_column(&t->survey, 1)->has_bare_number;
    return differs || (o->fields.delimiter != '\t' && t->survey.rows >= 3);
}

static bool are_labelled_axes(const Table *t) {
    const ColumnSurvey *c = survey_column(&t->survey, 0);
    if (t->survey.rows != 2 || c->counts[CELL_TEXT] != 2)
        return false;
    Place labels[] = {c->first, c->last};
    return names_find_pair(&(Places){.at = labels, .len = 2}).is_exact;
}

static bool columns_show_no_stray(const Table *t) {
    for (size_t i = 0; i < t->survey.columns.len; i++) {
        const ColumnSurvey *c = &t->survey.columns.at[i];
        if (columns_include(&t->columns, i))
            continue;
        if (c->ends_in_summaries && c->summaries > 1 && t->columns.geometry == NONE)
            return ask_up_to(t, c->summary, c->last.line, "the first of several totals or means");
        /* In most rows, "average" is a rating. */
        if (c->summaries > 0 && 2 * c->summaries <= t->survey.rows && t->columns.geometry == NONE)
            return ask(t, c->summary, "a total or a mean, and no vertex");
        if (has_one_word(t, c) && cell_kind(c->last) == CELL_TEXT)
            return ask(t, c->last, "a summary, and no vertex");
        if (has_one_word(t, c) && cell_kind(c->first) == CELL_TEXT)
            return ask(t, c->first, "a header, and no vertex");
    }
    return true;
}

/* The words after x and y, if only the first or the last row has any, and they are more than a
 * label; or else it has no source. */
static Place lone_sentence(const Table *t) {
    const ColumnSurvey *c = survey_column(&t->survey, 2);
    const Outline *o = &t->outline;
    if (!c->first.source || c->first.line != c->last.line || o->names.len > 2 ||
        t->survey.rows < 3 || !columns_include(&t->columns, 0) || !columns_include(&t->columns, 1))
        return (Place){0};
    bool is_title = c->first.line == o->first_row.line && o->names.len == 0;
    bool is_footer = c->first.line == t->survey.last_line && t->survey.first_width == 2;
    bool is_remark = cell_kind(c->first) != CELL_TEXT || strchr("#%/", *field_text(c->first));
    bool has_several_words = t->survey.columns.len > 3 || field_has(c->first, ' ');
    return (is_title || is_footer) && has_several_words && !is_remark ? c->first : (Place){0};
}

bool rows_are_data(Table *t) {
    const Outline *o = &t->outline;
    if (o->stray.source)
        return place_fail(
            t->r->error, o->stray,
            "this line is below the header, but has no numbers; if the rows start after it, "
            "give --lines %zu-",
            o->first_row.line);
    if (t->r->options->lines)
        return true;
    if (o->numeric_title.source)
        reading_note(t->r, "line %zu has numbers, but is above the header and is passed over",
                     o->numeric_title.line);
    if (are_labelled_axes(t) && !t->r->options->columns)
        return place_fail(
            t->r->error, survey_column(&t->survey, 0)->first,
            "one line seems to have every x and the other every y; if so give --rows, or "
            "else --columns X,Y");
    if (may_be_indices(t))
        return ask(t, o->first_row,
                   "the numbers of the columns, as pandas writes them, and no vertex");
    if (!columns_show_no_stray(t))
        return false;
    Place sentence = lone_sentence(t);
    return !sentence.source || ask(t, sentence, "a title or a footer, as no other has words");
}

/* Nothing that follows the first two fields can shift them. */
static bool coordinates_lead(const Columns *c) {
    return c->geometry == 0 || MAX_OF(c->at[AXIS_X], c->at[AXIS_Y]) <= 1;
}

static bool fail_width(const Table *t, Place place, size_t count, size_t width) {
    const Outline *o = &t->outline;
    bool is_header = o->names.len > 0 && width == o->width;
    const char *hint = "";
    if (is_header && !t->columns.by_number)
        hint = "; if the header is wrong, choose by number with --columns X,Y";
    if (o->fields.delimiter == ',' && count > width)
        hint = "; text with commas needs quotes, and so do numbers with decimal commas";
    if (o->fields.unclosed)
        hint = "; a quotation mark or a bracket in it is not closed";
    return place_fail(t->r->error, place, "this line has %zu fields, but the %s has %zu%s", count,
                      is_header ? "header" : "first one", width, hint);
}

/* Some writers leave out a last column of remarks where there is none to make. If a number is
 * lacking, there is no telling which. */
static bool may_be_short(const Table *t) {
    const Fields *f = &t->outline.fields;
    for (size_t i = f->written; i < t->survey.columns.len; i++)
        if (column_is_numeric(&t->survey.columns.at[i]))
            return false;
    return coordinates_lead(&t->columns) || t->columns.by_number ||
           (f->delimiter != ' ' && t->survey.has_full_row);
}

bool row_fits(const Table *t) {
    const Fields *f = &t->outline.fields;
    size_t width = t->columns.by_number ? t->survey.first_width : t->outline.width;
    bool lacks_y = t->columns.geometry == NONE &&
                   MAX_OF(t->columns.at[AXIS_X], t->columns.at[AXIS_Y]) >= f->at.len;
    if (f->at.len > width) {
        Place surplus = f->at.at[width];
        if (!coordinates_lead(&t->columns) || cell_is_numeric(cell_kind(surplus)))
            return fail_width(t, surplus, f->at.len, width);
    } else if (f->written < width && !lacks_y && !may_be_short(t)) {
        return fail_width(t, fields_get(f, f->at.len), f->written, width);
    }
    return true;
}

static bool is_count(Place cell, size_t count) {
    return cell.source && column_number(cell) == count - 1;
}

/* The column in which the first row has the number of the other rows, beside a 2; or NONE. */
static size_t find_row_count(const Table *t) {
    if (t->survey.columns.len != 2 || t->survey.rows < 3 || t->columns.geometry != NONE ||
        names_find_pair(&t->outline.names).ways > 0)
        return NONE;
    const ColumnSurvey *c = t->survey.columns.at;
    for (size_t i = 0; i < 2; i++)
        if (is_count(c[i].first, t->survey.rows - 1) && is_count(c[1 - i].first, 2))
            return i;
    return NONE;
}

/* "3 2" is also a common vertex, so it takes a second sign: all other rows have decimal marks, or
 * the count is large and the next row does not just count on from it. */
bool rows_have_no_counts(const Table *t) {
    enum { LEAST_COUNT_FOR_NO_CHANCE = 20 };
    size_t column = t->r->options->lines ? NONE : find_row_count(t);
    if (column == NONE)
        return true;
    const ColumnSurvey *c = t->survey.columns.at;
    size_t count = t->survey.rows - 1, line = t->outline.first_row.line;
    Point next = t->r->vertices.at[1];
    double below = real_get_double(t->columns.at[AXIS_X] == column ? next.x : next.y);
    if ((!c[0].has_bare_number && !c[1].has_bare_number) ||
        (count >= LEAST_COUNT_FOR_NO_CHANCE && fabs(below - (double)count) > 1))
        return ask(t, c[0].first, "the counts of the rows and the columns, and no vertex");
    reading_note(t->r,
                 "line %zu is taken as a vertex; if it counts the rows and the columns, give "
                 "--lines %zu-",
                 line, line + 1);
    return true;
}

/* A spreadsheet rounds what it shows, so a sum can be off by a little. */
static bool is_sum(const Points *vertices, Axis axis, bool *is_outlier) {
    double sum = 0, largest = 0, last = 0;
    for (size_t i = 0; i < vertices->len; i++) {
        sum += last;
        largest = fmax(largest, fabs(last));
        last = real_get_double(axis == AXIS_X ? vertices->at[i].x : vertices->at[i].y);
    }
    *is_outlier = *is_outlier && fabs(last) > largest;
    return isfinite(sum) && fabs(sum - last) <= 1e-6 * fabs(last);
}

/* A cell of the last row that is unlike those above, as a label in any language would be; or else
 * it has no source. */
static Place odd_cell(const Table *t) {
    enum { LEAST_WORD_BYTES = 3 };
    for (size_t i = 0; i < t->survey.columns.len; i++) {
        const ColumnSurvey *c = &t->survey.columns.at[i];
        CellKind kind = cell_kind(c->last);
        bool is_label = kind == CELL_TEXT && field_length(c->last) >= LEAST_WORD_BYTES &&
                        field_length(c->last) != field_length(c->first);
        if (c->last.line == t->survey.last_line && (is_label || c->counts[kind] == 1))
            return c->last;
    }
    return (Place){0};
}

/* In a small drawing a vertex is often such a sum by chance, so it takes a second sign. */
bool rows_have_no_sum(const Table *t) {
    enum { LEAST_ROWS_FOR_NO_CHANCE = 5, LEAST_ROWS_OF_SHEET = 4 };
    const Points *vertices = &t->r->vertices;
    if (t->r->options->lines || t->columns.geometry != NONE || t->survey.rows < 3)
        return true;
    assert(vertices->len == t->survey.rows);
    /* A parallelogram at the origin is such a sum, and a header speaks for a spreadsheet. */
    bool is_like_sheet = t->outline.names.len > 0 &&
                         (real_sign(vertices->at[0].x) != 0 || real_sign(vertices->at[0].y) != 0);
    bool is_outlier =
        vertices->len >= (is_like_sheet ? LEAST_ROWS_OF_SHEET : LEAST_ROWS_FOR_NO_CHANCE);
    if (!is_sum(vertices, AXIS_X, &is_outlier) || !is_sum(vertices, AXIS_Y, &is_outlier))
        return true;
    Place sign = is_outlier ? survey_column(&t->survey, 0)->last : odd_cell(t);
    return !sign.source || ask(t, sign, "a total, as it is the sum of those above");
}
