/* GeoJSON, or a bare array of positions. Each line string and ring is a curve. Points count only if
 * there is no such curve. */
#include <jansson.h>
#include <string.h>

#include "io/reading.h"

/* Jansson would round the numbers to doubles, so it gets them as strings. */
static void quote_numbers(Text *out, const char *text) {
    while (*text) {
        size_t length = 1;
        bool is_number = strchr("-0123456789", *text) || strncmp(text, "\xE2\x88\x92", 3) == 0;
        if (is_number)
            length = MAX_OF(strspn(text, "+-.0123456789eE\xE2\x88\x92"), 1);
        for (bool open = *text == '"'; open && text[length]; length++) {
            open = text[length] != '"';
            length += text[length] == '\\' && text[length + 1];
        }
        text_put(out, is_number ? "\"" : "");
        text_append(out, text, length);
        text_put(out, is_number ? "\"" : "");
        text += length;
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
    VEC_PUSH(r->vertices, (Point){numbers[0], numbers[1]});
    return true;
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
