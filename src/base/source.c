#include "base/source.h"

#include <ctype.h>
#include <string.h>

/* How much of a long line is shown on each side of the place. */
enum { CONTEXT_BYTES = 100 };

const Source *source_new(Arena *arena, const char *name, const char *text) {
    Source source = {.name = arena_string(arena, name, strlen(name)),
                     .text = arena_string(arena, text, strlen(text))};
    return arena_copy(arena, &source, 1, sizeof source);
}

static bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

size_t place_line_start(Place place) {
    size_t start = place.start;
    while (start > 0 && place.source->text[start - 1] != '\n')
        start--;
    return start;
}

size_t place_column(Place place) {
    size_t column = 1;
    for (size_t i = place_line_start(place); i < place.start; i++)
        if (!continues_character(place.source->text[i]))
            column++;
    return column;
}

bool place_is(Place place, const char *text) {
    size_t length = strlen(text);
    return place.end - place.start == length &&
           memcmp(place.source->text + place.start, text, length) == 0;
}

void place_quote(Text *out, Place place) {
    const char *text = place.source->text;
    bool in_string = false, in_comment = false, gap = false;
    for (size_t i = place.start; i < place.end; i++) {
        if (text[i] == '\n')
            in_comment = false;
        else if (text[i] == '#' && !in_string)
            in_comment = true;
        if (in_comment || (!in_string && isspace((unsigned char)text[i]))) {
            gap = true;
            continue;
        }
        if (gap)
            text_put(out, " ");
        gap = false;
        text_append(out, text + i, 1);
        if (text[i] == '"') {
            in_string = !in_string;
        } else if (text[i] == '\\' && in_string) { /* what follows cannot end the string */
            i++;
            text_append(out, text + i, 1);
        }
    }
}

/* The bytes of a place's first line that are shown, from `from` up to `to`. */
typedef struct {
    size_t from, to;
} Excerpt;

/* It cuts no character in two. */
static Excerpt excerpt_around(Place place) {
    const char *text = place.source->text;
    size_t from = place_line_start(place), to = place.start;
    if (place.start - from > CONTEXT_BYTES)
        from = place.start - CONTEXT_BYTES;
    while (continues_character(text[from]))
        from++;
    while (text[to] != '\0' && text[to] != '\n' &&
           (to - place.start < CONTEXT_BYTES || continues_character(text[to])))
        to++;
    return (Excerpt){from, to};
}

/* A control character could drive the reader's terminal, so it is not passed on. */
static void put_excerpt(Text *out, const char *text, Excerpt excerpt) {
    for (size_t i = excerpt.from; i < excerpt.to; i++) {
        bool is_control = iscntrl((unsigned char)text[i]) && text[i] != '\t';
        text_append(out, is_control ? "?" : text + i, 1);
    }
}

/* Tabs are repeated, so that the caret lines up however wide they are shown. */
static void put_caret(Text *out, Place place, Excerpt excerpt) {
    const char *text = place.source->text;
    for (size_t i = excerpt.from; i < place.start; i++)
        if (!continues_character(text[i]))
            text_put(out, text[i] == '\t' ? "\t" : " ");
    text_put(out, "^");
    for (size_t i = place.start + 1; i < place.end && i < excerpt.to; i++)
        if (!continues_character(text[i]))
            text_put(out, "~");
}

void place_report(Text *out, Place place, const char *kind, const char *format, va_list arguments) {
    text_printf(out, "%s:%zu:%zu: %s: ", place.source->name, place.line, place_column(place), kind);
    text_vprintf(out, format, arguments);
    Excerpt excerpt = excerpt_around(place);
    text_put(out, "\n  ");
    put_excerpt(out, place.source->text, excerpt);
    text_put(out, "\n  ");
    put_caret(out, place, excerpt);
}

bool place_fail(Text *out, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    place_report(out, place, "error", format, arguments);
    va_end(arguments);
    return false;
}

void place_note(Text *out, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_put(out, "\n");
    place_report(out, place, "note", format, arguments);
    va_end(arguments);
}
