#include "io/curves/records.h"

#include "io/curves/loose_json.h"
#include "io/curves/table.h"

/* A key, or a key of the object under another, as in location.lat. */
typedef struct {
    const char *outer, *key;
} Path;

typedef VEC(Path) Paths;

static void put_quoted(Text *csv, const char *text) {
    for (; *text != '\0'; text++) {
        if (*text == '"')
            text_put(csv, "\"");
        text_append(csv, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

static void put_header(Text *csv, const Paths *paths) {
    for (size_t i = 0; i < paths->len; i++) {
        text_put(csv, i > 0 ? ",\"" : "\"");
        if (paths->at[i].outer) {
            put_quoted(csv, paths->at[i].outer);
            text_put(csv, ".");
        }
        put_quoted(csv, paths->at[i].key);
        text_put(csv, "\"");
    }
    text_put(csv, "\n");
}

/* Never an empty field, since a row of those would be passed over. */
static void put_value(Text *csv, const json_t *value, bool is_last) {
    const char *text = json_string_value(value);
    text_put(csv, "\"");
    put_quoted(csv, text && *text != '\0' ? text : "null");
    text_put(csv, is_last ? "\"\n" : "\",");
}

static bool is_small_enough(const Reading *r, size_t rows, size_t columns) {
    if (rows * columns <= MAX_JSON_VALUES)
        return true;
    return text_fail(r->error, "%s: as a table, the JSON has more than %d values", r->source->name,
                     MAX_JSON_VALUES);
}

/* The table is read on its own, since it must not touch the curves before it. */
static bool read_csv(Reading *r, const Text *csv) {
    Text name = {0};
    text_printf(&name, "%s (as a table)", r->source->name);
    CurveOptions options = *r->options;
    options.delimiter = ',';
    options.rows = false;
    Reading inner = {.pool = r->pool,
                     .source = &(Source){name.at, csv->at},
                     .options = &options,
                     .error = r->error,
                     .notes = r->notes,
                     .pool_bytes = r->pool_bytes};
    bool read = table_read(&inner);
    reading_end_curve(&inner);
    for (size_t i = 0, curve = 0; read && i < inner.vertices.len; i++) {
        read = reading_add(r, inner.vertices.at[i]);
        if (i + 1 == inner.ends.at[curve]) {
            reading_end_curve(r);
            curve++;
        }
    }
    r->geographic = inner.geographic;
    r->has_z = r->has_z || inner.has_z;
    VEC_CLEAR(inner.vertices);
    VEC_CLEAR(inner.ends);
    text_clear(&name);
    return read;
}

/* Adds those that are not yet among the keys of `seen`. */
static void list_paths(Paths *paths, json_t *seen, json_t *object, const char *outer) {
    Text name = {0};
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (json_is_object(value) && !outer) {
            list_paths(paths, seen, value, key);
            continue;
        }
        text_truncate(&name, 0);
        text_printf(&name, "%s\n%s", outer ? outer : "", key);
        if (json_object_get(seen, name.at))
            continue;
        json_object_set_new_nocheck(seen, name.at, json_null());
        VEC_PUSH(*paths, (Path){outer, key});
    }
    text_clear(&name);
}

bool records_read_objects(Reading *r, json_t *list) {
    Paths paths = {0};
    Text csv = {0};
    json_t *seen = json_object();
    list_paths(&paths, seen, json_array_get(list, 0), NULL);
    for (size_t row = 1; paths.len > 0 && row < json_array_size(list); row++)
        list_paths(&paths, seen, json_array_get(list, row), NULL);
    json_decref(seen);
    if (paths.len == 0)
        return text_fail(r->error, "%s: the first object of a list is empty", r->source->name);
    put_header(&csv, &paths);
    bool fits = is_small_enough(r, json_array_size(list), paths.len);
    for (size_t row = 0; fits && row < json_array_size(list); row++)
        for (size_t i = 0; i < paths.len; i++) {
            const json_t *object = json_array_get(list, row);
            if (paths.at[i].outer)
                object = json_object_get(object, paths.at[i].outer);
            put_value(&csv, json_object_get(object, paths.at[i].key), i + 1 == paths.len);
        }
    bool read = fits && read_csv(r, &csv);
    VEC_CLEAR(paths);
    text_clear(&csv);
    return read;
}

bool records_read_lists(Reading *r, const json_t *list) {
    Text csv = {0};
    size_t width = json_array_size(json_array_get(list, 0));
    bool fits = is_small_enough(r, json_array_size(list), width);
    for (size_t row = 0; fits && row < json_array_size(list); row++) {
        const json_t *own = json_array_get(list, row);
        size_t count =
            MAX_OF(json_array_size(own), 1); /* a row that does not fit is to be an error */
        for (size_t i = 0; i < count; i++)
            put_value(&csv, json_array_get(own, i), i + 1 == count);
    }
    bool read = fits && read_csv(r, &csv);
    text_clear(&csv);
    return read;
}

/* Returns the length of the longest. */
static size_t list_columns(Paths *paths, json_t *object) {
    size_t rows = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (!json_is_string(json_array_get(value, 0)))
            continue;
        VEC_PUSH(*paths, (Path){.key = key});
        rows = MAX_OF(rows, json_array_size(value));
    }
    return rows;
}

bool records_are_columns(json_t *object) {
    Paths paths = {0};
    list_columns(&paths, object);
    bool has_two = paths.len >= 2;
    VEC_CLEAR(paths);
    return has_two;
}

bool records_read_columns(Reading *r, json_t *object) {
    Paths paths = {0};
    Text csv = {0};
    size_t rows = list_columns(&paths, object);
    put_header(&csv, &paths);
    bool fits = is_small_enough(r, rows, paths.len);
    for (size_t row = 0; fits && row < rows; row++)
        for (size_t i = 0; i < paths.len; i++)
            put_value(&csv, json_array_get(json_object_get(object, paths.at[i].key), row),
                      i + 1 == paths.len);
    bool read = fits && read_csv(r, &csv);
    VEC_CLEAR(paths);
    text_clear(&csv);
    return read;
}
