#include "cli/cover_table.h"

#include <string.h>

#include "io/json.h"

/* A stored result may be damaged, so nothing is taken for granted. */
static const char *string_of(const json_t *value) {
    return json_is_string(value) ? json_string_value(value) : "?";
}

static void put_leeway(Text *out, const json_t *leeway) {
    const char *from = string_of(json_object_get(leeway, "from"));
    const char *to = string_of(json_object_get(leeway, "to"));
    if (strcmp(from, to) == 0) {
        text_put(out, ", cannot move");
        return;
    }
    text_printf(out, ", can move in %c%s, %s%c",
                json_is_true(json_object_get(leeway, "includes_from")) ? '[' : '(', from, to,
                json_is_true(json_object_get(leeway, "includes_to")) ? ']' : ')');
}

static void put_station(Text *out, int side, const json_t *station) {
    const json_t *point = json_object_get(station, "point");
    const json_t *strand = json_object_get(station, "strand");
    const json_t *leeway = json_object_get(station, "leeway");
    text_put(out, "    ");
    if (strand)
        text_printf(out, "strand %lld: ", (long long)json_integer_value(strand));
    text_printf(out, "%s[%s] = (%s, %s)", side_name(side),
                string_of(json_object_get(station, "at")), string_of(json_array_get(point, 0)),
                string_of(json_array_get(point, 1)));
    if (json_is_false(json_object_get(station, "counted")))
        text_put(out, ", outside the core");
    if (leeway)
        put_leeway(out, leeway);
    text_put(out, "\n");
}

void cover_table(Text *out, const char *stations) {
    json_t *cover = json_loads(stations, 0, NULL);
    for (int side = 0; side < 2; side++) {
        const json_t *list = json_object_get(cover, side == SIDE_P ? "blue" : "red");
        for (size_t i = 0; i < json_array_size(list); i++)
            put_station(out, side, json_array_get(list, i));
    }
    json_decref(cover);
}
