#include "io/curves/geojson.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

enum { MAX_VALUES = 4 * MAX_VERTICES };

static bool starts_number(const char *text) {
    if (*text == UNICODE_MINUS[0])
        return strncmp(text, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0;
    return *text == '-' || isdigit((unsigned char)*text);
}

/* With its quotation marks. One that is not closed runs to the end of the text. */
static size_t string_length(const char *text) {
    size_t length = 1;
    while (text[length] != '\0' && text[length] != '"') {
        bool escapes = text[length] == '\\' && text[length + 1] != '\0';
        length += escapes ? 2 : 1;
    }
    return text[length] == '"' ? length + 1 : length;
}

/* Of a number, a string, or else one character. */
static size_t token_length(const char *text) {
    if (starts_number(text))
        return strspn(text, "+-.0123456789eE" UNICODE_MINUS);
    return *text == '"' ? string_length(text) : 1;
}

/* Jansson builds the whole tree, at over 100 bytes a value, so the limits come first. */
static bool is_within_limits(const Reading *r) {
    size_t lists = 0, values = 0;
    for (const char *text = r->source->text; *text && values <= MAX_VALUES;
         text += token_length(text)) {
        if (*text == '[' || *text == '{')
            lists++;
        if (*text == ',')
            values++;
    }
    if (lists > MAX_VERTICES || values > MAX_VALUES)
        return text_fail(r->error,
                         "%s: the file has more than %d lists and objects, or more than %d values",
                         r->source->name, MAX_VERTICES, MAX_VALUES);
    return true;
}

/* Jansson would round the numbers to doubles, so it gets them as strings. */
static void quote_numbers(Text *out, const char *text) {
    while (*text != '\0') {
        size_t length = token_length(text);
        const char *quote = starts_number(text) ? "\"" : "";
        text_put(out, quote);
        text_append(out, text, length);
        text_put(out, quote);
        text += length;
    }
}

/* Or NULL. */
static Real read_number(const Reading *r, const json_t *word) {
    if (!json_is_string(word))
        return NULL;
    return reading_decimal(r, json_string_value(word), json_string_length(word));
}

static bool read_position(Reading *r, const json_t *position) {
    Real x = read_number(r, json_array_get(position, 0));
    Real y = x ? read_number(r, json_array_get(position, 1)) : NULL;
    if (!y) {
        size_t curve = r->ends.len, vertex = r->vertices.len - reading_curve_start(r, curve);
        return text_fail(r->error, "%s: vertex %zu of curve %zu is not a list of two numbers",
                         r->source->name, vertex + 1, curve + 1);
    }
    return reading_add(r, (Point){x, y});
}

/* Lists nested `depth` deep, of positions. */
static bool read_coordinates(Reading *r, const json_t *value, int depth) {
    if (depth == 0)
        return read_position(r, value);
    if (!json_is_array(value))
        return text_fail(r->error, "%s: the coordinates of curve %zu are not a list",
                         r->source->name, r->ends.len + 1);
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!read_coordinates(r, json_array_get(value, i), depth - 1))
            return false;
    reading_end_curve(r);
    return true;
}

/* The tree is read for one kind of geometry at a time. */
typedef enum { TAKE_LINES, TAKE_POINTS } Take;

static bool read_geometry(Reading *r, const json_t *object, int depth, Take take) {
    Take kind = depth == 0 ? TAKE_POINTS : TAKE_LINES;
    if (kind == take && !read_coordinates(r, json_object_get(object, "coordinates"), depth))
        return false;
    reading_end_curve(r);
    return true;
}

/* An object, or a list of them. Jansson limits the nesting. */
static bool read_object(Reading *r, const json_t *object, Take take) {
    static const struct {
        const char *name;
        int depth;
    } types[] = {{"Point", 0},
                 {"LineString", 1},
                 {"MultiLineString", 2},
                 {"Polygon", 2},
                 {"MultiPolygon", 3}};
    static const char *const holders[] = {"features", "geometries", "geometry"};
    for (size_t i = 0; i < json_array_size(object); i++)
        if (!read_object(r, json_array_get(object, i), take))
            return false;
    if (!json_is_object(object))
        return true;
    const char *type = json_string_value(json_object_get(object, "type"));
    for (size_t i = 0; type && i < COUNT_OF(types); i++)
        if (strcmp(type, types[i].name) == 0)
            return read_geometry(r, object, types[i].depth, take);
    for (size_t i = 0; i < COUNT_OF(holders); i++)
        if (json_object_get(object, holders[i]))
            return read_object(r, json_object_get(object, holders[i]), take);
    if (type && strcmp(type, "MultiPoint") == 0) /* valid, but no curve */
        return true;
    return text_fail(r->error, "%s: an object has no GeoJSON type, such as \"LineString\"",
                     r->source->name);
}

static bool read_root(Reading *r, const json_t *root) {
    if (json_is_array(root))
        return read_coordinates(r, root, 1);
    if (!read_object(r, root, TAKE_LINES))
        return false;
    return r->ends.len > 0 || read_object(r, root, TAKE_POINTS);
}

/* GeoJSON has longitudes and latitudes, unless it names another system. A bare array does not say.
 */
static bool is_geographic(const json_t *root) {
    if (!json_is_object(root))
        return false;
    const json_t *properties = json_object_get(json_object_get(root, "crs"), "properties");
    const char *system = json_string_value(json_object_get(properties, "name"));
    return !system || strstr(system, "CRS84") || strstr(system, "4326");
}

bool geojson_read(Reading *r) {
    if (!is_within_limits(r))
        return false;
    Text quoted = {0};
    json_error_t fault;
    quote_numbers(&quoted, r->source->text);
    json_t *root = json_loads(quoted.at, JSON_ALLOW_NUL, &fault);
    text_clear(&quoted);
    if (!root)
        return text_fail(r->error, "%s:%d: error: this is not JSON: %s", r->source->name,
                         fault.line, fault.text);
    bool read = read_root(r, root);
    r->geographic = is_geographic(root);
    json_decref(root);
    return read;
}
