#include "io/curves/geojson.h"

#include <ctype.h>
#include <string.h>

#include "io/curves/loose_json.h"
#include "io/curves/records.h"

/* The tree is walked for one kind of geometry at a time. Jansson limits its nesting. */
typedef struct {
    Reading *r;
    bool takes_points; /* or else lines */
    bool has_multipoint;
    bool has_type;      /* it is GeoJSON proper */
    bool has_positions; /* it is in a table's field, or a curve beside this one has three or more */
} Walk;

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
    r->has_z = r->has_z || json_array_size(position) > 2;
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

static bool read_curve_of_kind(const Walk *w, const json_t *coordinates, int depth) {
    bool is_wanted = w->takes_points == (depth == 0);
    if (is_wanted && !read_coordinates(w->r, coordinates, depth))
        return false;
    reading_end_curve(w->r);
    return true;
}

/* What an object that is no geometry has its curves in, or NULL. Outside GeoJSON, that is only
 * known if there is no choice. */
static json_t *contents_of(const json_t *object) {
    static const char *const holders[] = {"features", "geometries", "geometry"};
    static const char *const usual[] = {"coordinates", "path",  "paths",
                                        "points",      "rings", "vertices"};
    for (size_t i = 0; i < COUNT_OF(holders); i++)
        if (json_object_get(object, holders[i]))
            return json_object_get(object, holders[i]);
    json_t *found = NULL;
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        json_t *list = json_object_get(object, usual[i]);
        if (json_is_array(list) && found)
            return NULL;
        if (json_is_array(list))
            found = list;
    }
    return found;
}

static bool fail_object(const Reading *r, const char *type) {
    enum { LONGEST_TYPE = 40 };
    size_t letters = 0;
    while (type && letters < LONGEST_TYPE && isalpha((unsigned char)type[letters]))
        letters++;
    if (type && strcmp(type, "Topology") == 0)
        return text_fail(r->error, "%s: this is TopoJSON, which is not read; export it as GeoJSON",
                         r->source->name);
    if (letters > 0)
        return text_fail(r->error,
                         "%s: the type %.*s is no GeoJSON type that is read, such as LineString",
                         r->source->name, (int)letters, type);
    return text_fail(r->error,
                     "%s: an object has no GeoJSON type, such as \"LineString\", and no one "
                     "list under a key such as \"path\" or \"points\"",
                     r->source->name);
}

static bool read_value(Walk *w, json_t *value);

static bool is_record(const json_t *value) {
    return json_is_object(value) && !contents_of(value) && !json_object_get(value, "coordinates");
}

/* The list of records under some key, if there is just one; or NULL. */
static json_t *only_records(json_t *object) {
    const char *key = NULL;
    json_t *value = NULL, *found = NULL;
    json_object_foreach(object, key, value) {
        if (!is_record(json_array_get(value, 0)))
            continue;
        if (found)
            return NULL;
        found = value;
    }
    return found;
}

static bool read_object(Walk *w, json_t *object) {
    static const struct {
        const char *name;
        int depth;
    } types[] = {{"Point", 0},
                 {"LineString", 1},
                 {"MultiLineString", 2},
                 {"Polygon", 2},
                 {"MultiPolygon", 3}};
    const char *type = json_string_value(json_object_get(object, "type"));
    w->has_type = w->has_type || type;
    for (size_t i = 0; type && i < COUNT_OF(types); i++)
        if (strcmp(type, types[i].name) == 0)
            return read_curve_of_kind(w, json_object_get(object, "coordinates"), types[i].depth);
    if (type && strcmp(type, "MultiPoint") == 0) {
        w->has_multipoint = true;
        return true;
    }
    /* Another type with coordinates may mean anything by them, such as arcs. */
    json_t *contents = contents_of(object);
    if (contents && !(type && contents == json_object_get(object, "coordinates")))
        return read_value(w, contents);
    if (!type && only_records(object))
        return read_value(w, only_records(object));
    if (!type && records_are_columns(object))
        return w->takes_points || records_read_columns(w->r, object);
    return fail_object(w->r, type);
}

/* As in [1709287200, 0, 3]. No map has so large a coordinate. */
static bool starts_with_time(const Reading *r, const json_t *position) {
    enum { SECONDS_TO_1990 = 631152000 };
    Real first = json_array_size(position) > 2 ? read_number(r, json_array_get(position, 0)) : NULL;
    return first && real_get_double(first) >= SECONDS_TO_1990;
}

/* The length of each of two lists that are equally long, or else 0. */
static size_t length_of_two(const json_t *list) {
    size_t length = json_array_size(json_array_get(list, 0));
    return json_array_size(list) == 2 && json_array_size(json_array_get(list, 1)) == length ? length
                                                                                            : 0;
}

static bool read_transposed(Reading *r, const json_t *list) {
    const json_t *xs = json_array_get(list, 0), *ys = json_array_get(list, 1);
    reading_note(r, "by --rows, one list has every x and the next every y");
    for (size_t i = 0; i < json_array_size(xs); i++) {
        Point vertex = {read_number(r, json_array_get(xs, i)),
                        read_number(r, json_array_get(ys, i))};
        if (!vertex.x || !vertex.y)
            return text_fail(r->error, "%s: vertex %zu of curve %zu lacks a number",
                             r->source->name, i + 1, r->ends.len + 1);
        if (!reading_add(r, vertex))
            return false;
    }
    reading_end_curve(r);
    return true;
}

/* A longer one is more likely every x, with every y to follow. */
static bool read_bare_positions(const Walk *w, const json_t *list) {
    enum { MOST_COORDINATES = 4 };
    Reading *r = w->r;
    size_t length = w->has_positions ? 0 : length_of_two(list);
    if (length > 0 && r->options->rows)
        return read_transposed(r, list);
    if (r->options->has_own_columns)
        return records_read_lists(r, list);
    if (r->options->columns)
        reading_note(
            r, "--columns is not used for a list in JSON, unless it is given for this file alone");
    if (length > MOST_COORDINATES || (length > 3 && !starts_with_time(r, json_array_get(list, 0))))
        return text_fail(
            r->error,
            "%s: one list may have every x and the next every y; if so give --rows, and if "
            "they are two vertices, --p-columns 1,2 or --q-columns 1,2",
            r->source->name);
    if (json_array_size(json_array_get(list, 0)) > MOST_COORDINATES)
        return text_fail(r->error,
                         "%s: a position has more than %d numbers; write [[x, y], ...], or {\"x\": "
                         "[...], \"y\": [...]}",
                         r->source->name, MOST_COORDINATES);
    if (starts_with_time(r, json_array_get(list, 0)))
        return text_fail(r->error,
                         "%s: the first number of each position may be a time; choose x and y for "
                         "this file alone, as with --p-columns 2,3 or --q-columns 2,3",
                         r->source->name);
    if (length == 3)
        reading_note(r, "the two lists are taken as vertices; if one has every x and the next "
                        "every y, give --rows");
    return read_coordinates(r, list, 1);
}

static bool read_list(Walk *w, json_t *list) {
    const json_t *first = json_array_get(list, 0);
    if (json_is_string(first) && json_array_size(list) > 3)
        return text_fail(w->r->error, "%s: this is one flat list; write [[x, y], ...]",
                         w->r->source->name);
    if (json_is_string(first))
        return read_curve_of_kind(w, list, 0);
    if (json_is_string(json_array_get(first, 0)) || json_is_null(json_array_get(first, 0)))
        return w->takes_points || read_bare_positions(w, list);
    if (is_record(first))
        return w->takes_points || records_read_objects(w->r, list);
    for (size_t i = 0; i < json_array_size(list); i++)
        w->has_positions =
            w->has_positions || json_array_size(json_array_get(json_array_get(list, i), 2)) > 0;
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!read_value(w, json_array_get(list, i)))
            return false;
    return true;
}

/* A feature's geometry may be null. */
static bool read_value(Walk *w, json_t *value) {
    if (json_is_array(value))
        return read_list(w, value);
    if (json_is_string(value))
        return text_fail(w->r->error,
                         "%s: a geometry is a string, such as WKT or an encoded polyline, "
                         "which is not read inside JSON",
                         w->r->source->name);
    return !json_is_object(value) || read_object(w, value);
}

/* GeoJSON has longitudes and latitudes, unless it names another system. */
static bool is_geographic(const json_t *root) {
    const json_t *properties = json_object_get(json_object_get(root, "crs"), "properties");
    const char *system = json_string_value(json_object_get(properties, "name"));
    return !system || strstr(system, "CRS84") || strstr(system, "4326");
}

static bool read_root(Reading *r, json_t *root, bool is_field) {
    size_t before = r->vertices.len;
    Walk w = {.r = r, .has_positions = is_field};
    if (!read_value(&w, root))
        return false;
    w.takes_points = true;
    if (r->vertices.len == before && !read_value(&w, root))
        return false;
    if (r->vertices.len == before && w.has_multipoint)
        return text_fail(r->error, "%s: a MultiPoint is not a polygonal chain", r->source->name);
    if (w.has_type)
        r->geographic = is_geographic(root);
    return true;
}

bool geojson_read(Reading *r, const char *text, size_t line) {
    json_t *root = loose_json_parse(r, text, line);
    bool read = root && read_root(r, root, text != r->source->text);
    json_decref(root);
    return read;
}
