#include "api/results.h"

#include <string.h>

void *result_alloc(Belay *b, size_t count, size_t size) {
    return arena_alloc(&b->call.outcome.results, count, size);
}

/* The text is not copied, as a certificate can be very large. */
const char *result_text(Belay *b, Text *text) {
    char *kept = text->len > 0 ? text->at : NULL;
    if (kept) {
        arena_adopt(&b->call.outcome.results, kept);
        *text = (Text){0};
    }
    text_clear(text);
    return kept;
}

const char *result_string(Belay *b, const char *string) {
    return string ? arena_string(&b->call.outcome.results, string, strlen(string)) : NULL;
}

const char *result_json(Belay *b, json_t *value) {
    Text line = {0};
    json_append(&line, value);
    return result_text(b, &line);
}

BelayNumber result_number(Belay *b, Real number) {
    if (!number)
        return (BelayNumber){.nearest = NAN};
    Text exact = {0};
    real_format(&exact, number);
    return (BelayNumber){result_text(b, &exact), real_get_double(number)};
}

BelayPoint result_point(Belay *b, Point point) {
    return (BelayPoint){result_number(b, point.x), result_number(b, point.y)};
}
