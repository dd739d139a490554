#include "io/curves/columns.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SAMPLE_LINES = 200 };

static size_t count_numeric(const Fields *f) {
    size_t count = 0;
    for (size_t i = 0; i < f->at.len; i++)
        count += field_is_numeric(f->at.at[i]);
    return count;
}

void columns_find_delimiter(Fields *f) {
    char best = ' ';
    size_t most = 0;
    for (const char *next = "\t; ,"; *next; next++) {
        size_t score = 0;
        f->delimiter = *next;
        for (size_t i = 0; i < SAMPLE_LINES && fields_next(f); i++)
            score += f->at.len >= 2 ? MIN_OF(count_numeric(f), 2) : 0;
        if (score > most) {
            most = score;
            best = *next;
        }
        fields_rewind(f);
    }
    f->delimiter = best;
}

static const struct {
    const char *name;
    int axis;
    bool geographic;
} known[] = {{"x", 0, false},        {"y", 1, false},    {"easting", 0, false},
             {"northing", 1, false}, {"east", 0, false}, {"north", 1, false},
             {"lon", 0, true},       {"long", 0, true},  {"lng", 0, true},
             {"longitude", 0, true}, {"lat", 1, true},   {"latitude", 1, true}};

/* 2 if the field is the name, 1 if that is one of its words, as in "x (m)" or "pos_x"; or else 0.
 */
static int likeness(Place field, const char *name) {
    const char *text = field.source->text;
    if (field_is(field, name, strlen(name)))
        return 2;
    for (Place word = field; word.start < field.end && !strchr("([", text[word.start]);) {
        for (word.end = word.start; word.end < field.end && isalpha((unsigned char)text[word.end]);)
            word.end++;
        if (field_is(word, name, strlen(name)))
            return 1;
        word.start = MAX_OF(word.end, word.start + 1);
    }
    return 0;
}

/* The two parts of --columns. */
static size_t wanted(const char **part, const Reading *r, int axis) {
    const char *both = r->options->columns;
    size_t first = strcspn(both, ",");
    *part = axis ? both + first + (both[first] == ',') : both;
    return axis ? strlen(*part) : first;
}

static size_t wanted_number(const Reading *r, int axis) {
    const char *part;
    size_t length = wanted(&part, r, axis);
    return length == strspn(part, "0123456789") ? (size_t)strtoul(part, NULL, 10) - 1 : NONE;
}

static int rank(bool *geographic, Place field, const Reading *r, int axis) {
    const char *part = NULL;
    size_t length = r->options->columns ? wanted(&part, r, axis) : 0;
    int best = 0;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        int own = known[i].axis == axis ? likeness(field, known[i].name) : 0;
        *geographic = own > best ? known[i].geographic : *geographic;
        best = MAX_OF(best, own);
    }
    return part ? field_is(field, part, length) : best;
}

/* How many ways the line has to name x and y. */
static size_t read_header(Columns *columns, Fields *f, Reading *r) {
    static const char *const curve_names[] = {"tid",   "track",    "track_id",   "trip_id",
                                              "curve", "curve_id", "trajectory", "trajectory_id"};
    size_t kept = 0, ways[2] = {0, 0}, at[2] = {0, 0};
    /* Between blanks, a unit in brackets is no column. */
    for (size_t i = 0; i < f->at.len; i++)
        if (f->delimiter != ' ' || i == 0 || !strchr("([", f->line.source->text[f->at.at[i].start]))
            f->at.at[kept++] = f->at.at[i];
    f->at.len = kept;
    bool geographic[2] = {false, false};
    for (int axis = 0; axis < 2; axis++) {
        int best = 1;
        for (size_t i = 0; i < f->at.len; i++) {
            bool is_geographic = false;
            int own = rank(&is_geographic, f->at.at[i], r, axis);
            if (own < best)
                continue;
            ways[axis] = own > best ? 1 : ways[axis] + 1;
            best = own;
            at[axis] = i;
            geographic[axis] = is_geographic;
        }
    }
    if (!ways[0] || !ways[1] || at[0] == at[1])
        return 0;
    *columns = (Columns){{at[0], at[1]}, NONE, f->at.len, f->line.line};
    r->geographic = geographic[0] && geographic[1];
    for (size_t i = 0; i < f->at.len * COUNT_OF(curve_names); i++)
        if (likeness(f->at.at[i % f->at.len], curve_names[i / f->at.len]) == 2)
            columns->curve = i % f->at.len;
    return ways[0] * ways[1];
}

/* A row that is only damaged must not pass for a title. */
static bool is_data(const Fields *f) {
    size_t numeric = count_numeric(f);
    const char *start = f->line.source->text + f->at.at[0].start;
    bool starts_as_number =
        field_is_numeric(f->at.at[0]) || isdigit((unsigned char)start[strspn(start, "+-.(")]);
    if (f->delimiter != ' ')
        return numeric > 0 || (starts_as_number && f->at.len > 1);
    return 2 * numeric >= f->at.len || (starts_as_number && f->at.len <= 2) ||
           (numeric >= 2 && starts_as_number);
}

/* With no header, two columns are x and y only if no others hold numbers. */
static bool find_by_contents(Columns *columns, const Fields *f, const Reading *r) {
    *columns = (Columns){{0, 1}, NONE, MAX_OF(f->at.len, 2), 0};
    if (count_numeric(f) > 2)
        return place_fail(
            r->error, f->at.at[0],
            "this line has %zu numbers, and no header names x and y; choose two "
            "with --columns 1,2, or give --rows if one line has every x and the next every y",
            count_numeric(f));
    for (size_t i = 0, found = 0; count_numeric(f) == 2 && i < f->at.len; i++)
        if (field_is_numeric(f->at.at[i]))
            columns->at[found++] = i;
    return true;
}

/* Above a header, any line is a title unless it is a row of numbers. */
static size_t count_titles(Fields *f, Reading *r) {
    Columns unused;
    size_t lines = 0, titles = 0;
    while (lines < SAMPLE_LINES && fields_next(f) && (count_numeric(f) < MAX_OF(f->at.len, 2))) {
        lines++;
        titles = count_numeric(f) == 0 && read_header(&unused, f, r) && !titles ? lines : titles;
    }
    fields_rewind(f);
    return titles;
}

bool columns_find(Columns *columns, Fields *f, Reading *r) {
    *columns = (Columns){{0, 1}, NONE, NONE, 0};
    size_t ways = 0, titles = count_titles(f, r);
    Place header = f->line;
    for (size_t line = 0; fields_next(f) && (line < titles || !is_data(f)); line++) {
        size_t own = read_header(columns, f, r);
        header = own ? f->at.at[0] : header;
        ways = own ? own : ways;
    }
    if (f->at.len == 0)
        return true;
    if (ways > 1)
        return place_fail(
            r->error, header,
            "more than one pair of columns could be x and y; choose with --columns X,Y");
    if (ways == 1 || !r->options->columns)
        return ways == 1 || find_by_contents(columns, f, r);
    *columns = (Columns){{wanted_number(r, 0), wanted_number(r, 1)}, NONE, NONE, 0};
    return (columns->at[0] != NONE && columns->at[1] != NONE) ||
           text_fail(r->error,
                     "%s: no header has the columns %s; give two names, or two numbers from 1",
                     r->source->name, r->options->columns);
}
