/* A growable string. The library prints nothing: results and errors are appended to a Text. */
#ifndef BELAY_BASE_TEXT_H
#define BELAY_BASE_TEXT_H

#include <stdarg.h>

#include "base/limits.h"
#include "base/memory.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

/* The minus sign of typeset text, which comes with numbers that are pasted from a paper. */
#define UNICODE_MINUS "\xE2\x88\x92"

/* {0} is the empty text. Once anything is appended, a NUL follows the last byte. */
typedef VEC(char) Text;

void text_append(Text *text, const char *bytes, size_t length);
void text_put(Text *text, const char *string);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list arguments);
/* Appends each line, indented. */
void text_indent(Text *text, const char *lines);
void text_truncate(Text *text, size_t length);
const char *text_string(const Text *text);
void text_clear(Text *text);

/* Appends a message and returns false, for `return text_fail(error, ...)`. */
bool text_fail(Text *error, const char *format, ...) PRINTF_LIKE(2);

bool string_starts_with(const char *string, const char *start);
bool string_starts_in_any_case(const char *string, const char *start);
/* Whether the word lies within the first `length` bytes. */
bool bytes_contain(const char *bytes, size_t length, const char *word);
bool bytes_contain_in_any_case(const char *bytes, size_t length, const char *word);

#endif
