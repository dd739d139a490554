#include "io/curves/columns.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The lines in which a delimiter and a header are looked for. More see past a longer preamble, and
 * are each read several times over. */
enum { SAMPLE_LINES = 200 };

static size_t count_numeric(const Fields *f) {
    size_t count = 0;
    for (size_t i = 0; i < f->at.len; i++)
        if (field_is_numeric(f->at.at[i]))
            count++;
    return count;
}

/* A line counts for two numbers at most, so that cutting at decimal commas gains nothing. */
static size_t score_delimiter(Fields *f, char delimiter) {
    size_t score = 0;
    f->delimiter = delimiter;
    for (size_t i = 0; i < SAMPLE_LINES && fields_next(f); i++) {
        size_t numeric = f->at.len >= 2 ? count_numeric(f) : 0;
        score += MIN_OF(numeric, 2);
    }
    fields_rewind(f);
    return score;
}

/* The first wins a tie, so the comma, which may also be a decimal mark, is last. */
void columns_find_delimiter(Fields *f) {
    static const char delimiters[] = {'\t', ';', ' ', ','};
    char best = ' ';
    size_t most = 0;
    for (size_t i = 0; i < COUNT_OF(delimiters); i++) {
        size_t score = score_delimiter(f, delimiters[i]);
        if (score > most) {
            most = score;
            best = delimiters[i];
        }
    }
    f->delimiter = best;
}

static const struct {
    const char *name;
    int axis;
    bool geographic;
} known[] = {{"x", AXIS_X, false},        {"y", AXIS_Y, false},    {"easting", AXIS_X, false},
             {"northing", AXIS_Y, false}, {"east", AXIS_X, false}, {"north", AXIS_Y, false},
             {"lon", AXIS_X, true},       {"long", AXIS_X, true},  {"lng", AXIS_X, true},
             {"longitude", AXIS_X, true}, {"lat", AXIS_Y, true},   {"latitude", AXIS_Y, true}};

/* In rising order. A name may be one word of a field, as in "x (m)" or "pos_x". */
typedef enum { UNLIKE, HAS_WORD, IS_NAME } Likeness;

static bool opens_unit(char c) {
    return strchr("([", c) != NULL;
}

static Likeness likeness(Place field, const char *name) {
    const char *text = field.source->text;
    if (field_is(field, name, strlen(name)))
        return IS_NAME;
    Place word = field;
    while (word.start < field.end && !opens_unit(text[word.start])) {
        word.end = word.start;
        while (word.end < field.end && isalpha((unsigned char)text[word.end]))
            word.end++;
        if (field_is(word, name, strlen(name)))
            return HAS_WORD;
        word.start = MAX_OF(word.end, word.start + 1);
    }
    return UNLIKE;
}

/* The part of --columns for an axis. Returns its length. */
static size_t wanted(const char **part, const Reading *r, int axis) {
    const char *both = r->options->columns;
    assert(both);
    size_t first = strcspn(both, ",");
    if (axis == AXIS_X) {
        *part = both;
        return first;
    }
    *part = both[first] == ',' ? both + first + 1 : both + first;
    return strlen(*part);
}

/* From 0; or NONE if that part is not a number from 1. */
static size_t wanted_number(const Reading *r, int axis) {
    const char *part;
    size_t length = wanted(&part, r, axis);
    if (length != strspn(part, "0123456789"))
        return NONE;
    size_t number = strtoul(part, NULL, 10);
    return number > 0 ? number - 1 : NONE;
}

typedef struct {
    Likeness likeness;
    bool geographic;
} Match;

/* How well a field names an axis. With --columns only that name counts, but the known ones still
 * tell whether it is geographic. */
static Match match_axis(Place field, const Reading *r, int axis) {
    Match best = {UNLIKE, false};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        if (known[i].axis != axis)
            continue;
        Likeness own = likeness(field, known[i].name);
        if (own > best.likeness)
            best = (Match){own, known[i].geographic};
    }
    if (r->options->columns) {
        const char *part;
        size_t length = wanted(&part, r, axis);
        best.likeness = field_is(field, part, length) ? IS_NAME : UNLIKE;
    }
    return best;
}

/* The last of the fields that name an axis best, and how many they are. */
typedef struct {
    Match match;
    size_t at, ways;
} Candidate;

static Candidate find_axis(const Fields *f, const Reading *r, int axis) {
    Candidate best = {.match.likeness = HAS_WORD};
    for (size_t i = 0; i < f->at.len; i++) {
        Match own = match_axis(f->at.at[i], r, axis);
        if (own.likeness < best.match.likeness)
            continue;
        size_t ways = own.likeness > best.match.likeness ? 1 : best.ways + 1;
        best = (Candidate){.match = own, .at = i, .ways = ways};
    }
    return best;
}

/* Or NONE. Of several, the name that is later in the list wins. */
static size_t find_curve_column(const Fields *f) {
    static const char *const names[] = {"tid",   "track",    "track_id",   "trip_id",
                                        "curve", "curve_id", "trajectory", "trajectory_id"};
    size_t column = NONE;
    for (size_t n = 0; n < COUNT_OF(names); n++)
        for (size_t i = 0; i < f->at.len; i++)
            if (field_is(f->at.at[i], names[n], strlen(names[n])))
                column = i;
    return column;
}

/* Between blanks, a unit in brackets is no column. */
static void drop_units(Fields *f) {
    size_t kept = 0;
    for (size_t i = 0; i < f->at.len; i++)
        if (i == 0 || !opens_unit(f->line.source->text[f->at.at[i].start]))
            f->at.at[kept++] = f->at.at[i];
    f->at.len = kept;
}

/* How many ways the line has to name x and y. If there are any, it sets the columns. */
static size_t read_header(Columns *columns, Fields *f, Reading *r) {
    if (f->delimiter == ' ')
        drop_units(f);
    Candidate x = find_axis(f, r, AXIS_X), y = find_axis(f, r, AXIS_Y);
    if (x.ways == 0 || y.ways == 0 || x.at == y.at)
        return 0;
    *columns = (Columns){.at = {x.at, y.at},
                         .curve = find_curve_column(f),
                         .width = f->at.len,
                         .header = f->line.line};
    r->geographic = x.match.geographic && y.match.geographic;
    return x.ways * y.ways;
}

/* A row that is only damaged must not pass for a title. */
static bool is_data(const Fields *f) {
    assert(f->at.len > 0);
    size_t numeric = count_numeric(f);
    const char *start = f->line.source->text + f->at.at[0].start;
    bool starts_as_number =
        field_is_numeric(f->at.at[0]) || isdigit((unsigned char)start[strspn(start, "+-.(")]);
    if (f->delimiter != ' ')
        return numeric > 0 || (starts_as_number && f->at.len > 1);
    /* Blanks also split a title into words, and some of those may be numbers. */
    bool is_half_numeric = 2 * numeric >= f->at.len;
    return is_half_numeric || (starts_as_number && (f->at.len <= 2 || numeric >= 2));
}

/* With no header, two columns are x and y only if no others hold numbers. */
static bool find_by_contents(Columns *columns, const Fields *f, const Reading *r) {
    *columns = (Columns){.at = {0, 1}, .curve = NONE, .width = MAX_OF(f->at.len, 2)};
    size_t numeric = count_numeric(f);
    if (numeric > 2)
        return place_fail(
            r->error, f->at.at[0],
            "this line has %zu numbers, and no header names x and y; choose two "
            "with --columns 1,2, or give --rows if one line has every x and the next every y",
            numeric);
    if (numeric == 2)
        for (size_t i = 0, found = 0; i < f->at.len; i++)
            if (field_is_numeric(f->at.at[i]))
                columns->at[found++] = i;
    return true;
}

static bool find_by_numbers(Columns *columns, const Reading *r) {
    size_t x = wanted_number(r, AXIS_X), y = wanted_number(r, AXIS_Y);
    *columns = (Columns){.at = {x, y}, .curve = NONE, .width = NONE};
    if (x == NONE || y == NONE)
        return text_fail(r->error,
                         "%s: no header has the columns %s; give two names, or two numbers from 1",
                         r->source->name, r->options->columns);
    return true;
}

/* Above a header, any line is a title unless it is a row of numbers. Counts the lines up to the
 * first header, that included; 0 if there is none. */
static size_t count_titles(Fields *f, Reading *r) {
    Columns unused;
    size_t titles = 0;
    for (size_t line = 1; line <= SAMPLE_LINES && fields_next(f); line++) {
        size_t numeric = count_numeric(f);
        if (numeric >= MAX_OF(f->at.len, 2))
            break;
        bool is_header = numeric == 0 && read_header(&unused, f, r) > 0;
        if (is_header && titles == 0)
            titles = line;
    }
    fields_rewind(f);
    return titles;
}

bool columns_find(Columns *columns, Fields *f, Reading *r) {
    *columns = (Columns){.at = {0, 1}, .curve = NONE, .width = NONE};
    size_t ways = 0, titles = count_titles(f, r);
    Place header = f->line;
    /* Of several headers, the last before the data counts. */
    for (size_t line = 0; fields_next(f) && (line < titles || !is_data(f)); line++) {
        size_t own = read_header(columns, f, r);
        if (own > 0) {
            header = f->at.at[0];
            ways = own;
        }
    }
    if (f->at.len == 0 || ways == 1)
        return true;
    if (ways > 1)
        return place_fail(
            r->error, header,
            "more than one pair of columns could be x and y; choose with --columns X,Y");
    return r->options->columns ? find_by_numbers(columns, r) : find_by_contents(columns, f, r);
}
