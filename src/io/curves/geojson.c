/* GeoJSON, or a bare array of positions. Each line string and ring is a curve. Points count only if
 * there is no such curve. */
#include <ctype.h>
#include <jansson.h>
#include <string.h>

#include "io/curves/reading.h"

enum { MAX_VALUES = 4 * MAX_VERTICES };

static bool starts_number(const char *text) {
    return *text == '-' || isdigit((unsigned char)*text) ||
           (*text == '\xE2' && strncmp(text, "\xE2\x88\x92", 3) == 0);
}

/* Of a number, a string, or else one character. */
static size_t token_length(const char *text) {
    size_t length = starts_number(text) ? strspn(text, "+-.0123456789eE\xE2\x88\x92") : 1;
    for (bool open = *text == '"'; open && text[length]; length++) {
        open = text[length] != '"';
        length += text[length] == '\\' && text[length + 1];
    }
    return length;
}

/* Jansson builds the whole tree, at over 100 bytes a value, so the limits come first. */
static bool is_within_limits(const Reading *r) {
    size_t lists = 0, values = 0;
    for (const char *text = r->source->text; *text && values <= MAX_VALUES;
         text += token_length(text)) {
        lists += *text == '[' || *text == '{';
        values += *text == ',';
    }
    return (lists <= MAX_VERTICES && values <= MAX_VALUES) ||
           text_fail(r->error,
                     "%s: the file has more than %d lists and objects, or more than %d values",
                     r->source->name, MAX_VERTICES, MAX_VALUES);
}

/* Jansson would round the numbers to doubles, so it gets them as strings. */
static void quote_numbers(Text *out, const char *text) {
    for (size_t length = 0; *text; text += length) {
        length = token_length(text);
        text_put(out, starts_number(text) ? "\"" : "");
        text_append(out, text, length);
        text_put(out, starts_number(text) ? "\"" : "");
    }
}

static bool read_position(Reading *r, const json_t *position) {
    Real numbers[2];
    for (size_t i = 0; i < 2; i++) {
        const json_t *word = json_array_get(position, i);
        numbers[i] = json_is_string(word)
                         ? reading_decimal(r, json_string_value(word), json_string_length(word))
                         : NULL;
        if (!numbers[i])
            return text_fail(r->error, "%s: vertex %zu of curve %zu is not a list of two numbers",
                             r->source->name,
                             r->vertices.len - (r->ends.len ? VEC_LAST(r->ends) : 0) + 1,
                             r->ends.len + 1);
    }
    return reading_add(r, (Point){numbers[0], numbers[1]});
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

/* Jansson limits the nesting. */
static bool read_object(Reading *r, const json_t *object, bool points) {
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
        if (!read_object(r, json_array_get(object, i), points))
            return false;
    const char *type = json_string_value(json_object_get(object, "type"));
    if (!json_is_object(object))
        return true;
    for (size_t i = 0; type && i < COUNT_OF(types); i++)
        if (strcmp(type, types[i].name) == 0) {
            bool read = points != (types[i].depth == 0) ||
                        read_coordinates(r, json_object_get(object, "coordinates"), types[i].depth);
            reading_end_curve(r);
            return read;
        }
    for (size_t i = 0; i < COUNT_OF(holders); i++)
        if (json_object_get(object, holders[i]))
            return read_object(r, json_object_get(object, holders[i]), points);
    return (type && strcmp(type, "MultiPoint") == 0) ||
           text_fail(r->error, "%s: an object has no GeoJSON type, such as \"LineString\"",
                     r->source->name);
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
    bool read = json_is_array(root)
                    ? read_coordinates(r, root, 1)
                    : read_object(r, root, false) && (r->ends.len || read_object(r, root, true));
    const char *system = json_string_value(
        json_object_get(json_object_get(json_object_get(root, "crs"), "properties"), "name"));
    r->geographic =
        json_is_object(root) && (!system || strstr(system, "CRS84") || strstr(system, "4326"));
    json_decref(root);
    return read;
}
