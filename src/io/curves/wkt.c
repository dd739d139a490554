#include "io/curves/wkt.h"

#include <assert.h>
#include <ctype.h>
#include <string.h>
#include <strings.h>

/* The first STRAIGHT_TYPES are made of chains. */
static const char *const types[] = {
    "LINESTRING",     "MULTILINESTRING", "LINEARRING",         "POLYGON",
    "MULTIPOLYGON",   "POINT",           "GEOMETRYCOLLECTION", "MULTIPOINT",
    "CIRCULARSTRING", "COMPOUNDCURVE",   "CURVEPOLYGON",       "MULTICURVE"};
enum { STRAIGHT_TYPES = 7 };

static bool is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

static bool is_dimension(const char *text, size_t length) {
    return is_word(text, length, "Z") || is_word(text, length, "M") || is_word(text, length, "ZM");
}

/* The index in `types` of a word, which may end in its dimension, as in LINESTRINGZ; or NONE. */
static size_t type_of(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        size_t stem = strlen(types[i]);
        if (length >= stem && is_word(text, stem, types[i]) &&
            (length == stem || is_dimension(text + stem, length - stem)))
            return i;
    }
    return NONE;
}

static const char spaces[] = " \t\n";
static const char separators[] = " \t\n(),;";

static bool starts_with(const char *text, const char *word) {
    return strncasecmp(text, word, strlen(word)) == 0;
}

static const char *skip_spaces(const char *text) {
    return text + strspn(text, spaces);
}

bool wkt_recognise(const char *text) {
    if (starts_with(text, "SRID="))
        return true;
    size_t length = strcspn(text, separators);
    if (type_of(text, length) == NONE)
        return false;
    /* A table may have the title "Polygon" or the column "point". */
    text = skip_spaces(text + length);
    length = strcspn(text, separators);
    if (is_dimension(text, length))
        text = skip_spaces(text + length);
    return starts_with(text, "EMPTY") || (*text == '(' && *skip_spaces(text + 1) != '\0');
}

typedef struct {
    Reading *r;
    size_t depth, count; /* open brackets, and numbers of the current vertex */
    size_t dimension;    /* of the curve's vertices, or 0 */
    Real numbers[2];
} Wkt;

static bool end_vertex(Wkt *w, Place place) {
    if (w->count == 0 && w->dimension == 0)
        return true;
    bool is_like_others = w->dimension == 0 || w->count == w->dimension;
    if (w->count < 2 || w->count > 4 || !is_like_others)
        return place_fail(w->r->error, place, "the vertex before this has %zu coordinates, not %zu",
                          w->count, w->dimension > 0 ? w->dimension : 2);
    w->dimension = w->count;
    w->count = 0;
    return reading_add(w->r, (Point){w->numbers[0], w->numbers[1]});
}

static bool end_list(Wkt *w, Place place) {
    assert(w->depth > 0);
    if (!end_vertex(w, place))
        return false;
    reading_end_curve(w->r);
    w->depth--;
    w->dimension = 0;
    return true;
}

/* Only x and y are kept. A Z or an M must still be a number, or NaN. */
static bool read_coordinate(Wkt *w, Place place) {
    const char *text = place.source->text + place.start;
    size_t length = place.end - place.start;
    bool is_kept = w->count < COUNT_OF(w->numbers);
    RealScope scope = real_scope_open(w->r->pool);
    Real number = reading_decimal(w->r, text, length);
    bool is_number = number != NULL;
    if (is_kept && is_number)
        w->numbers[w->count] = real_keep(number);
    real_scope_close(w->r->pool, scope);
    w->count++;
    if (is_number || (!is_kept && is_word(text, length, "NaN")))
        return true;
    return reading_fail_decimal(w->r, place);
}

static bool read_token(Wkt *w, Place place) {
    Reading *r = w->r;
    const char *text = place.source->text + place.start;
    size_t length = place.end - place.start;
    bool in_list = w->count > 0 || w->dimension > 0; /* of coordinates, where only more may come */
    if (*text == ',')
        return end_vertex(w, place);
    if (*text == '(' && !in_list) {
        w->depth++;
        return true;
    }
    if (*text == ')' && w->depth > 0)
        return end_list(w, place);
    if (w->depth == 0 && (*text == ';' || starts_with(text, "SRID="))) {
        if (is_word(text, length, "SRID=4326"))
            r->geographic = true;
        return true;
    }
    if (!in_list && isalpha((unsigned char)*text)) {
        size_t type = type_of(text, length);
        if (type != NONE && type >= STRAIGHT_TYPES)
            return place_fail(r->error, place, "a %s is not a polygonal chain", types[type]);
        if (type != NONE || is_dimension(text, length) || is_word(text, length, "EMPTY"))
            return true;
    }
    if (w->depth == 0)
        return place_fail(r->error, place, "expected a geometry, such as LINESTRING (0 0, 1 1)");
    return read_coordinate(w, place);
}

bool wkt_read(Reading *r) {
    Wkt w = {.r = r};
    const char *text = r->source->text;
    Place place = {.source = r->source, .line = 1};
    while (text[place.end] != '\0') {
        place.start = place.end;
        size_t length = strcspn(text + place.start, separators);
        place.end += MAX_OF(length, 1);
        if (!strchr(spaces, text[place.start]) && !read_token(&w, place))
            return false;
        if (text[place.start] == '\n')
            place.line++;
    }
    if (w.depth > 0)
        return text_fail(r->error, "%s: the file ends inside a bracket", r->source->name);
    return true;
}
