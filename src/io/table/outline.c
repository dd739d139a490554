#include "io/table/outline.h"

#include <assert.h>
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/table/cells.h"
#include "io/table/dialect.h"
#include "io/table/names.h"

/* How many lines above the rows may be the header, and how far a header is sought past titles that
 * look like data. More see past a longer preamble, and are each read several times over. */
enum { PREAMBLE_LINES = 200 };

static bool parse_line_number(size_t *number, const char **text) {
    enum { MAX_DIGITS = 9 };
    size_t digits = strspn(*text, "0123456789");
    *number = strtoul(*text, NULL, 10);
    *text += digits;
    return digits > 0 && digits <= MAX_DIGITS;
}

bool line_ranges_parse(LineRanges *ranges, const char *text) {
    for (size_t before = 0;; text++) {
        LineRange range;
        if (!parse_line_number(&range.first, &text))
            return false;
        range.last = range.first;
        if (*text == '-') {
            range.last = NONE;
            if (*++text != '\0' && !parse_line_number(&range.last, &text))
                return false;
        }
        if (range.first <= before || range.last < range.first)
            return false;
        VEC_PUSH(*ranges, range);
        before = range.last;
        if (*text != ',')
            return *text == '\0';
    }
}

static bool may_be_row(const Outline *o, size_t line) {
    for (size_t i = 0; i < o->lines.len; i++)
        if (line <= o->lines.at[i].last)
            return line >= o->lines.at[i].first;
    return o->lines.len == 0;
}

void outline_restart(Outline *o) {
    assert(o->first_row.source);
    fields_seek(&o->fields, o->first_row);
}

bool outline_next(Outline *o) {
    while (fields_next(&o->fields))
        if (may_be_row(o, o->fields.line.line))
            return true;
    return false;
}

Place outline_name(const Outline *o, size_t column) {
    return column < o->names.len ? o->names.at[column] : (Place){.source = o->first_row.source};
}

static size_t find_name(const Places *names, Place name) {
    for (size_t i = 0; i < names->len; i++)
        if (field_is(names->at[i], field_text(name), field_length(name)))
            return i;
    return NONE;
}

size_t outline_column_named(const Outline *o, Place name) {
    return find_name(&o->names, name);
}

bool fields_are_indices(const Fields *f, size_t first) {
    for (size_t i = first; i < f->at.len; i++) {
        char index[24];
        int length = snprintf(index, sizeof index, "%zu", i - first);
        if (!field_is(f->at.at[i], index, (size_t)length))
            return false;
    }
    return f->at.len >= first + 2;
}

/* ---- Headers ---- */

static bool names_coordinates(const Outline *o, const Places *names) {
    for (size_t i = 0; i < o->wanted.len; i++)
        if (find_name(names, o->wanted.at[i]) == NONE)
            return false;
    return o->wanted.len > 0 || names_find_pair(names).ways > 0;
}

/* Cuts one line into names. Between blanks, a unit in brackets is no column. */
static bool split_names(Fields *f, Place line, char delimiter) {
    f->delimiter = delimiter;
    fields_seek(f, line);
    if (!fields_next(f) || f->line.line != line.line)
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < f->at.len; i++)
        if (delimiter != ' ' || i == 0 || !strchr("([", *field_text(f->at.at[i])))
            f->at.at[kept++] = f->at.at[i];
    f->written -= f->at.len - kept;
    f->at.len = kept;
    return true;
}

static bool is_comment(Place line) {
    const char *text = field_text(line) + strspn(field_text(line), " \t");
    return *text == '#' || *text == '%' || strncmp(text, "//", 2) == 0;
}

static Place without_comment_mark(Place line) {
    if (is_comment(line))
        line.start += strspn(field_text(line), " \t");
    if (is_comment(line))
        line.start += strspn(field_text(line), "#%/");
    return line;
}

/* As in "# columns: t x y". */
static Place after_colon(Place line) {
    const char *colon = memchr(field_text(line), ':', field_length(line));
    if (colon)
        line.start = (size_t)(colon - line.source->text) + 1;
    return line;
}

static bool is_prose(const Fields *f) {
    for (size_t i = 0; f->delimiter == ' ' && i < f->at.len; i++)
        if (field_is_among(f->at.at[i], "and or of the in is are then by vs against for with"))
            return true;
    return false;
}

/* The search for the header. The outline's own fields hold the first row. */
typedef struct {
    Outline *o;
    Places above; /* the last lines before that row */
    Fields names; /* of the line in hand */
} Search;

static bool fits_rows(const Search *s) {
    const Fields *row = &s->o->fields;
    return fields_fit(row, s->names.at.len) || fields_fit(&s->names, row->at.len);
}

/* A header is often written apart from the rows, and then may have another delimiter. */
static bool is_fitting_header(Search *s, Place line) {
    char delimiters[sizeof TABLE_DELIMITERS + 1] = {s->o->fields.delimiter};
    memcpy(delimiters + 1, TABLE_DELIMITERS, sizeof TABLE_DELIMITERS);
    Place starts[] = {without_comment_mark(line), after_colon(line)};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        for (const char *d = delimiters; *d != '\0'; d++)
            if (split_names(&s->names, starts[i], *d) && fits_rows(s) && !is_prose(&s->names) &&
                names_coordinates(s->o, &s->names.at))
                return true;
    return false;
}

/* Its rows will be reported as not fitting it, unless only their last columns are lacking. */
static bool is_other_header(Search *s, Place line) {
    return !is_comment(line) && split_names(&s->names, line, s->o->fields.delimiter) &&
           !is_prose(&s->names) && names_coordinates(s->o, &s->names.at);
}

/* A comment could be any sentence with as many parts as there are columns, unless each is one word
 * and a mark stands between them. */
static bool is_plain_header(Search *s, Place line) {
    char delimiter = s->o->fields.delimiter;
    if (!split_names(&s->names, without_comment_mark(line), delimiter) ||
        !fields_fit(&s->o->fields, s->names.at.len))
        return false;
    for (size_t i = 0; is_comment(line) && i < s->names.at.len; i++)
        if (delimiter == ' ' || field_has(s->names.at.at[i], ' '))
            return false;
    return true;
}

/* Returns its index among the lines above, or NONE. Of several alike, the last counts. */
static size_t find_header(Search *s) {
    static bool (*const tests[])(Search *, Place) = {is_fitting_header, is_other_header,
                                                     is_plain_header};
    for (size_t t = 0; t < COUNT_OF(tests); t++)
        for (size_t i = s->above.len; i-- > 0;)
            if (tests[t](s, s->above.at[i]))
                return i;
    return NONE;
}

/* Units, or a rule of dashes. */
static bool belongs_to_header(const Fields *f) {
    static const char units[] =
        "m km cm mm um nm ft mi px pt s deg degree degrees rad metre metres "
        "meter meters feet pixels degrees_east degrees_north \xC2\xB0";
    bool is_rule = true;
    for (size_t i = 0; i < f->at.len; i++) {
        Place cell = f->at.at[i];
        bool is_bracketed = field_length(cell) > 0 && strchr("([<", *field_text(cell));
        if (is_bracketed || field_is_among(cell, units))
            return true;
        is_rule = is_rule && strspn(field_text(cell), "-=:+") >= field_length(cell);
    }
    return is_rule;
}

static void sort_out_preamble(Search *s, size_t header) {
    Outline *o = s->o;
    for (size_t i = 0; i < s->above.len; i++) {
        Place line = s->above.at[i];
        if (name_has_latitude_first(line))
            o->latitude_first = line;
        if (i == header || is_comment(line) || !split_names(&s->names, line, o->fields.delimiter))
            continue;
        if (!o->title.source)
            o->title = line;
        bool is_below = header != NONE && i > header && !is_comment(s->above.at[header]);
        bool is_like_row = fields_fit(&s->names, o->width) && may_be_row(o, line.line);
        if (is_below && is_like_row && !o->stray.source && !belongs_to_header(&s->names))
            o->stray = line;
    }
}

static Places lines_above(Place start, Place row) {
    const char *text = start.source->text;
    Places lines = {0};
    for (Place line = start; line.start < row.start; line.start = line.end + 1, line.line++) {
        line.end = line.start + strcspn(text + line.start, "\n");
        if (lines.len == 2 * (size_t)PREAMBLE_LINES) {
            lines.len = PREAMBLE_LINES;
            memcpy(lines.at, lines.at + lines.len, lines.len * sizeof(Place));
        }
        if (line.end > line.start)
            VEC_PUSH(lines, line);
    }
    return lines;
}

static void take_names(Outline *o, const Fields *f) {
    for (size_t i = 0; i < f->at.len; i++)
        VEC_PUSH(o->names, f->at.at[i]);
    o->width = MAX_OF(f->at.len, MIN_OF(f->written, o->fields.at.len)); /* some may be nameless */
}

static void read_preamble(Outline *o, Place start) {
    Search s = {.o = o, .above = lines_above(start, o->fields.line)};
    size_t header = find_header(&s);
    o->width = o->fields.written;
    if (header != NONE)
        take_names(o, &s.names);
    sort_out_preamble(&s, header);
    VEC_CLEAR(s.above);
    VEC_CLEAR(s.names.at);
}

/* ---- Where the rows start ---- */

/* Above a header that names the coordinates, any line is a title unless it is a row of numbers.
 * Returns the line of the first such header, or 0. */
static size_t find_end_of_titles(Outline *o, Place start) {
    Fields *f = &o->fields;
    size_t last = o->lines.len > 0 ? VEC_LAST(o->lines).last : NONE;
    Place numeric_title = {0};
    fields_seek(f, start);
    for (size_t i = 0; i < PREAMBLE_LINES && fields_next(f) && f->line.line <= last; i++) {
        CellCounts counts = cells_count(f);
        if (counts.numeric >= MAX_OF(f->at.len, 2) || counts.geometries > 0)
            break;
        if (counts.numeric == 0 && names_coordinates(o, &f->at)) {
            o->numeric_title = numeric_title;
            return f->line.line;
        }
        if (counts.numeric >= 2 && !numeric_title.source)
            numeric_title = f->at.at[0];
    }
    return 0;
}

/* A line of words with two numbers could be a title, but not if the next line is like it. */
static bool is_like_next(const Fields *f) {
    if (cells_count(f).numeric < 2)
        return false;
    Fields next = *f;
    next.at = (Places){0};
    bool is_alike =
        fields_next(&next) && next.at.len == f->at.len && cells_count(&next).numeric >= 2;
    VEC_CLEAR(next.at);
    return is_alike;
}

static bool is_below_header(const Fields *f, size_t header) {
    return header > 0 && cells_count(f).numeric >= 2;
}

static bool is_plain_row(const Fields *f, size_t titles) {
    return f->line.line > titles && !is_comment(f->line) &&
           (cells_are_data(f) || is_like_next(f) || is_below_header(f, titles));
}

static bool is_hash_row(const Fields *f, size_t titles) {
    return f->line.line > titles && *field_text(f->at.at[0]) == '#' && cells_count(f).numeric >= 2;
}

/* Also finds the first line before it that may be a row and starts with a #. */
static bool find_plain_row(Place *hash_row, Outline *o, size_t titles) {
    const Fields *f = &o->fields;
    for (size_t passed = 0; passed <= MAX_TITLE_LINES && outline_next(o);) {
        if (is_plain_row(f, titles))
            return true;
        if (!hash_row->source && is_hash_row(f, titles))
            *hash_row = f->line;
        if (*field_text(f->line) != '#')
            passed++;
    }
    return false;
}

/* As 1a is, and an empty cell, unless it starts the ",0,1" of pandas. */
static bool may_start_with_label(const Fields *f, size_t titles) {
    CellKind kind = cell_kind(f->at.at[0]);
    return kind == CELL_FIGURES ||
           (kind == CELL_EMPTY && (titles > 0 || !fields_are_indices(f, 1)));
}

/* Leaves it in the fields. If there is none they are empty, and their line is where the search
 * ended. Below the header, "#1,0,3" is a row if the first column is one of labels. */
static void find_first_row(Outline *o, Place start, size_t titles) {
    Fields *f = &o->fields;
    Place hash_row = {0};
    f->hash_rows = true;
    fields_seek(f, start);
    bool found = find_plain_row(&hash_row, o, titles);
    f->hash_rows = !found || cell_kind(f->at.at[0]) == CELL_TEXT;
    f->hash_numbers = found && may_start_with_label(f, titles);
    if (hash_row.source) {
        fields_seek(f, hash_row);
        do
            found = outline_next(o);
        while (found && !is_hash_row(f, titles) && !is_plain_row(f, titles));
    }
    if (!found) {
        f->at.len = f->written = 0;
        f->line.start = f->line.end;
    }
}

/* pandas writes ",0,1" above its row numbers and two nameless columns. */
static void take_indices_as_header(Outline *o) {
    Fields *f = &o->fields;
    if (o->names.len > 0 || o->lines.len > 0 || field_length(f->at.at[0]) > 0 ||
        !fields_are_indices(f, 1))
        return;
    take_names(o, f);
    if (outline_next(o) && field_length(f->at.at[0]) > 0)
        o->first_row = f->line;
    else
        o->names.len = 0;
}

void outline_find(Outline *o, Place start) {
    Fields *f = &o->fields;
    find_first_row(o, start, find_end_of_titles(o, start));
    if (f->at.len > 0)
        o->first_row = f->line;
    read_preamble(o, start);
    if (o->first_row.source)
        take_indices_as_header(o);
}

void outline_clear(Outline *o) {
    VEC_CLEAR(o->lines);
    VEC_CLEAR(o->wanted);
    VEC_CLEAR(o->fields.at);
    VEC_CLEAR(o->names);
}
