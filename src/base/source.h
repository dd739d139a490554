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

/* In characters, from 1. */
size_t place_column(Place place);
/* The text of the place on one line, without comments. */
void place_quote(Text *out, Place place);

/* Appends "file:line:column: kind: message", the line, and a caret under the place. */
void place_report(Text *out, Place place, const char *kind, const char *format, va_list arguments);
/* The same for an error. Returns false. */
bool place_fail(Text *out, Place place, const char *format, ...) PRINTF_LIKE(3);

#endif
