#include "base/text.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Most formats fit this much room, and are then formatted once and not twice. */
enum { LIKELY_LENGTH = 64 };

void text_append(Text *text, const char *bytes, size_t length) {
    VEC_RESERVE(*text, text->len + length + 1);
    if (length > 0)
        memcpy(text->at + text->len, bytes, length);
    text->len += length;
    text->at[text->len] = '\0';
}

void text_put(Text *text, const char *string) {
    text_append(text, string, strlen(string));
}

void text_vprintf(Text *text, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    VEC_RESERVE(*text, text->len + LIKELY_LENGTH);
    size_t room = text->cap - text->len;
    int written = vsnprintf(text->at + text->len, room, format, arguments);
    size_t length = written > 0 ? (size_t)written : 0;
    if (length >= room) {
        VEC_RESERVE(*text, text->len + length + 1);
        vsnprintf(text->at + text->len, length + 1, format, again);
    }
    va_end(again);
    text->len += length;
    text->at[text->len] = '\0';
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(text, format, arguments);
    va_end(arguments);
}

bool text_fail(Text *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(error, format, arguments);
    va_end(arguments);
    return false;
}

void text_truncate(Text *text, size_t length) {
    if (length < text->len) {
        text->len = length;
        text->at[length] = '\0';
    }
}

const char *text_string(const Text *text) {
    return text->at ? text->at : "";
}

void text_clear(Text *text) {
    VEC_CLEAR(*text);
}

bool string_starts_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}

bool string_starts_in_any_case(const char *string, const char *start) {
    return strncasecmp(string, start, strlen(start)) == 0;
}

static bool contain(const char *bytes, size_t length, const char *word,
                    int (*compare)(const char *, const char *, size_t)) {
    size_t word_length = strlen(word);
    for (size_t at = 0; at + word_length <= length; at++)
        if (compare(bytes + at, word, word_length) == 0)
            return true;
    return false;
}

bool bytes_contain(const char *bytes, size_t length, const char *word) {
    return contain(bytes, length, word, strncmp);
}

bool bytes_contain_in_any_case(const char *bytes, size_t length, const char *word) {
    return contain(bytes, length, word, strncasecmp);
}

void text_indent(Text *text, const char *lines) {
    while (*lines != '\0') {
        size_t length = strcspn(lines, "\n");
        text_put(text, "    ");
        text_append(text, lines, length);
        text_put(text, "\n");
        lines += length;
        if (*lines == '\n')
            lines++;
    }
}
