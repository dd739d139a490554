#include "io/curves/wkt.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "io/wkt_types.h"

static bool is_word(const char *text, size_t length, const char *word) {
    return length == strlen(word) && strncasecmp(text, word, length) == 0;
}

typedef struct {
    Reading *r;
    size_t depth, count; /* open brackets, and numbers of the current vertex */
    size_t dimension;    /* of the curve's vertices, or 0 */
    Real numbers[2];
    bool has_m;              /* so a third number is no z */
    bool has_latitude_first; /* by the reference system of the geometry in hand */
} Wkt;

static bool end_vertex(Wkt *w, Place place) {
    if (w->count == 0 && w->dimension == 0)
        return true;
    bool is_like_others = w->dimension == 0 || w->count == w->dimension;
    if (w->count < 2 || w->count > 4 || !is_like_others)
        return place_fail(w->r->error, place, "the vertex before this has %zu coordinates, not %zu",
                          w->count, w->dimension > 0 ? w->dimension : 2);
    w->r->has_z = w->r->has_z || w->count > (w->has_m ? 3U : 2U);
    w->dimension = w->count;
    w->count = 0;
    return reading_add(w->r, (Point){w->numbers[0], w->numbers[1]});
}

static bool end_list(Wkt *w, Place place) {
    assert(w->depth > 0);
    if (!end_vertex(w, place))
        return false;
    if (w->has_latitude_first)
        reading_swap_from(w->r, reading_curve_start(w->r, w->r->ends.len));
    reading_end_curve(w->r);
    if (--w->depth == 0)
        w->has_latitude_first = false;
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

/* After SRID= the longitude is first in any case. After a URI, as in GeoSPARQL, the order is that
 * of the system, and EPSG's geographic ones start with the latitude. */
static void read_system(Wkt *w, const char *text, size_t length) {
    static const long geographic[] = {4326, 4979, 4258, 4937, 4269, 4267, 4283, 7844, 4230,
                                      4277, 4167, 4171, 4490, 4612, 6668, 4617, 4674};
    size_t start = length - 1;
    while (start > 0 && isalnum((unsigned char)text[start - 1]))
        start--;
    bool is_uri = *text == '<', is_known = is_word(text + start, length - 1 - start, "CRS84");
    long code = strtol(text + start, NULL, 10);
    for (size_t i = 0; i < COUNT_OF(geographic); i++) {
        is_known = is_known || code == geographic[i];
        w->has_latitude_first = w->has_latitude_first || (is_uri && code == geographic[i]);
    }
    w->r->geographic = w->r->geographic || is_known;
    if (is_uri && !is_known)
        reading_note(w->r,
                     "x and y are taken in the order written, whatever the reference system says");
}

/* A type, a dimension or EMPTY. Sets `is_known` to whether it is any of them. */
static bool read_word(bool *is_known, Wkt *w, Place place) {
    const char *text = place.source->text + place.start;
    size_t length = place.end - place.start;
    const WktType *type = wkt_type_of(text, length);
    if (type && !type->is_chain)
        return place_fail(w->r->error, place, "a %s is not a polygonal chain", type->name);
    bool names_dimension = type || wkt_is_dimension(text, length);
    if (names_dimension)
        w->has_m = toupper((unsigned char)text[length - 1]) == 'M';
    *is_known = names_dimension || is_word(text, length, "EMPTY");
    return true;
}

static bool read_token(Wkt *w, Place place) {
    Reading *r = w->r;
    const char *text = place.source->text + place.start;
    bool in_list = w->count > 0 || w->dimension > 0; /* of coordinates, where only more may come */
    if (*text == ',')
        return end_vertex(w, place);
    if (*text == '(' && !in_list) {
        w->depth++;
        return true;
    }
    if (*text == ')' && w->depth > 0)
        return end_list(w, place);
    if (w->depth == 0 && *text == ';')
        return true;
    bool is_known = false;
    if (!in_list && isalpha((unsigned char)*text) && !read_word(&is_known, w, place))
        return false;
    if (is_known)
        return true;
    if (w->depth == 0)
        return place_fail(r->error, place, "expected a geometry, such as LINESTRING (0 0, 1 1)");
    return read_coordinate(w, place);
}

bool wkt_read(Reading *r, Place whole) {
    Wkt w = {.r = r};
    const char *text = whole.source->text;
    Place place = {.source = whole.source, .line = whole.line, .end = whole.start};
    while (place.end < whole.end) {
        place.start = place.end;
        size_t system = w.depth == 0 ? wkt_system_length(text + place.start) : 0;
        size_t length = system > 0 ? system : strcspn(text + place.start, WKT_SEPARATORS);
        place.end = MIN_OF(place.start + MAX_OF(length, 1), whole.end);
        if (system > 0)
            read_system(&w, text + place.start, system);
        else if (!strchr(" \t\n", text[place.start]) && !read_token(&w, place))
            return false;
        if (text[place.start] == '\n')
            place.line++;
    }
    if (w.depth > 0)
        return text_fail(r->error, "%s:%zu: error: the geometry ends inside a bracket",
                         r->source->name, place.line);
    return true;
}
