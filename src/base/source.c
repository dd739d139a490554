#include "base/source.h"

#include <ctype.h>
#include <string.h>

/* How much of a long line is shown on each side of the place. */
enum { CONTEXT_BYTES = 100 };

const Source *source_new(Arena *arena, const char *name, const char *text) {
    Source source = {arena_string(arena, name, strlen(name)),
                     arena_string(arena, text, strlen(text))};
    return arena_copy(arena, &source, 1, sizeof source);
}

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

static size_t line_start(Place place) {
    size_t start = place.start;
    while (start > 0 && place.source->text[start - 1] != '\n')
        start--;
    return start;
}

size_t place_column(Place place) {
    size_t column = 1;
    for (size_t i = line_start(place); i < place.start; i++)
        column += !continues_character(place.source->text[i]);
    return column;
}

void place_quote(Text *out, Place place) {
    const char *text = place.source->text;
    bool in_string = false, in_comment = false, gap = false;
    for (size_t i = place.start; i < place.end; i++) {
        in_comment = text[i] != '\n' && (in_comment || (!in_string && text[i] == '#'));
        if (in_comment || (!in_string && isspace((unsigned char)text[i]))) {
            gap = true;
            continue;
        }
        if (gap)
            text_put(out, " ");
        gap = false;
        size_t length = in_string && text[i] == '\\' ? 2 : 1;
        in_string ^= text[i] == '"';
        text_append(out, text + i, length);
        i += length - 1;
    }
}

void place_report(Text *out, Place place, const char *kind, const char *format, va_list arguments) {
    const char *text = place.source->text;
    text_printf(out, "%s:%zu:%zu: %s: ", place.source->name, place.line, place_column(place), kind);
    text_vprintf(out, format, arguments);

    size_t from = line_start(place), to = place.start;
    if (place.start - from > CONTEXT_BYTES)
        from = place.start - CONTEXT_BYTES;
    while (continues_character(text[from]))
        from++;
    while (text[to] && text[to] != '\n' &&
           (to - place.start < CONTEXT_BYTES || continues_character(text[to])))
        to++;
    text_put(out, "\n  ");
    for (size_t i = from; i < to; i++)
        text_append(out, iscntrl((unsigned char)text[i]) && text[i] != '\t' ? "?" : text + i, 1);
    text_put(out, "\n  ");
    for (size_t i = from; i < place.start; i++)
        if (!continues_character(text[i]))
            text_put(out, text[i] == '\t' ? "\t" : " ");
    text_put(out, "^");
    for (size_t i = place.start + 1; i < place.end && i < to; i++)
        if (!continues_character(text[i]))
            text_put(out, "~");
}

bool place_fail(Text *out, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    place_report(out, place, "error", format, arguments);
    va_end(arguments);
    return false;
}
