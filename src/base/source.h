/* Places in a user's text, and messages that point at them. */
#ifndef BELAY_BASE_SOURCE_H
#define BELAY_BASE_SOURCE_H

#include "base/text.h"

typedef struct {
    const char *name;
    const char *text; /* UTF-8, NUL-terminated */
} Source;

/* Copies both strings. */
const Source *source_new(Arena *arena, const char *name, const char *text);

/* The bytes from `start` up to `end`, which begin on this line, counted from 1. */
typedef struct {
    const Source *source;
    size_t line, start, end;
} Place;

/* The offset at which its first line starts. */
size_t place_line_start(Place place);
/* In characters, from 1. */
size_t place_column(Place place);
/* Whether it has just this text. */
bool place_is(Place place, const char *text);
/* The text of the place on one line, without comments. */
void place_quote(Text *out, Place place);

/* Appends "file:line:column: kind: message", the line, and a caret under the place. */
void place_report(Text *out, Place place, const char *kind, const char *format, va_list arguments);
/* The same for an error. Returns false. */
bool place_fail(Text *out, Place place, const char *format, ...) PRINTF_LIKE(3);
/* The same for a note on the message before it, on a new line. */
void place_note(Text *out, Place place, const char *format, ...) PRINTF_LIKE(3);

#endif
