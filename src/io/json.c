#include "io/json.h"

#include "base/encoding.h"

json_t *json_of_string(const char *string) {
    if (!string)
        return json_null();
    Text clean = {0};
    while (*string) {
        size_t length = utf8_length(string);
        if (length > 0)
            text_append(&clean, string, length);
        else
            text_put(&clean, "\xEF\xBF\xBD");
        string += MAX_OF(length, 1);
    }
    json_t *result = json_string(text_string(&clean));
    text_clear(&clean);
    return result;
}

json_t *json_of_count(size_t count) {
    return count == NONE ? json_null() : json_integer((json_int_t)count);
}

json_t *json_of_real(Real x) {
    Text expression = {0};
    real_format(&expression, x);
    json_t *result = json_string(expression.at);
    text_clear(&expression);
    return result;
}

json_t *json_of_chain(Chain chain) {
    json_t *points = json_array();
    for (size_t v = 0; v < chain.len; v++) {
        double x = real_get_double(chain.at[v].x), y = real_get_double(chain.at[v].y);
        if (!isfinite(x) || !isfinite(y)) {
            json_decref(points);
            return NULL;
        }
        json_array_append_new(points, json_pack("[ff]", x, y));
    }
    return points;
}

static int append_bytes(const char *bytes, size_t length, void *out) {
    text_append(out, bytes, length);
    return 0;
}

void json_append(Text *out, json_t *value) {
    json_dump_callback(value, append_bytes, out, JSON_PRESERVE_ORDER);
    text_put(out, "\n");
    json_decref(value);
}
