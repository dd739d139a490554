/* Well-known text. Each innermost list of coordinates is a curve; Z and M are passed over. */
#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "io/curves/reading.h"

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

static size_t type_of(const char *text, size_t length) {
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        size_t stem = strlen(types[i]);
        if (length >= stem && is_word(text, stem, types[i]) &&
            (length == stem || is_dimension(text + stem, length - stem)))
            return i;
    }
    return NONE;
}

static const char separators[] = " \t\n(),;";

bool wkt_recognise(const char *text) {
    if (strncasecmp(text, "SRID=", 5) == 0)
        return true;
    size_t length = strcspn(text, separators);
    if (type_of(text, length) == NONE)
        return false;
    /* A table may have the title "Polygon" or the column "point". */
    text += length + strspn(text + length, " \t\n");
    length = strcspn(text, separators);
    if (is_dimension(text, length))
        text += length + strspn(text + length, " \t\n");
    return strncasecmp(text, "EMPTY", 5) == 0 ||
           (*text == '(' && text[1 + strspn(text + 1, " \t\n")] != '\0');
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
    if (w->count < 2 || w->count > 4 || (w->dimension && w->count != w->dimension))
        return place_fail(w->r->error, place, "the vertex before this has %zu coordinates, not %zu",
                          w->count, w->dimension ? w->dimension : 2);
    w->dimension = w->count;
    w->count = 0;
    return reading_add(w->r, (Point){w->numbers[0], w->numbers[1]});
}

static bool read_token(Wkt *w, Place place) {
    Reading *r = w->r;
    const char *text = place.source->text + place.start;
    size_t length = place.end - place.start;
    bool in_list = w->count || w->dimension;
    if (*text == ',')
        return end_vertex(w, place);
    if (*text == '(' && !in_list)
        return ++w->depth;
    if (*text == ')' && w->depth > 0) {
        bool ended = end_vertex(w, place);
        reading_end_curve(r);
        w->depth--;
        w->dimension = 0;
        return ended;
    }
    if (w->depth == 0 && (*text == ';' || strncasecmp(text, "SRID=", 5) == 0)) {
        r->geographic = r->geographic || is_word(text, length, "SRID=4326");
        return true;
    }
    size_t type = in_list || !isalpha((unsigned char)*text) ? NONE : type_of(text, length);
    if (type != NONE)
        return type < STRAIGHT_TYPES ||
               place_fail(r->error, place, "a %s is not a polygonal chain", types[type]);
    if (!in_list && (is_dimension(text, length) || is_word(text, length, "EMPTY")))
        return true;
    if (w->depth == 0)
        return place_fail(r->error, place, "expected a geometry, such as LINESTRING (0 0, 1 1)");
    RealScope scope = real_scope_open(r->pool);
    Real number = reading_decimal(r, text, length);
    if (w->count < 2 && number)
        w->numbers[w->count] = real_keep(number);
    real_scope_close(r->pool, scope);
    bool unset = ++w->count > 2 && is_word(text, length, "NaN");
    return number || unset || reading_fail_decimal(r, place);
}

bool wkt_read(Reading *r) {
    Wkt w = {.r = r};
    const char *text = r->source->text;
    Place place = {r->source, 1, 0, 0};
    while (text[place.end]) {
        place.start = place.end;
        size_t length = strcspn(text + place.start, separators);
        place.end += MAX_OF(length, 1);
        if (!strchr(" \t\n", text[place.start]) && !read_token(&w, place))
            return false;
        place.line += text[place.start] == '\n';
    }
    return w.depth == 0 ||
           text_fail(r->error, "%s: the file ends inside a bracket", r->source->name);
}
