#include "io/curves/loose_json.h"

#include <ctype.h>
#include <string.h>

#define NUMBER_BYTES "+-.0123456789eE" UNICODE_MINUS
#define SPACES " \t\n\x1E" /* the last starts each record of a GeoJSON sequence */

bool loose_json_recognise(const char *text) {
    text += strspn(text, SPACES);
    if (*text == '{')
        return true;
    if (*text != '[' && *text != '(')
        return false;
    const char *inner = text + 1 + strspn(text + 1, SPACES);
    if (*inner != '\0' && strchr("[({]", *inner))
        return true;
    /* A title may start with "[2024]" or "(1)". */
    size_t length = strspn(inner, NUMBER_BYTES);
    return length > 0 && inner[length + strspn(inner + length, SPACES)] == ',';
}

static bool is_in_word(char c) {
    return isalnum((unsigned char)c) || (c != '\0' && strchr("_$" NUMBER_BYTES, c));
}

static bool is_quote(char c) {
    return c == '"' || c == '\'';
}

/* With its quotation marks. One that is not closed runs to the end of the text. */
static size_t string_length(const char *text) {
    size_t length = 1;
    while (text[length] != '\0' && text[length] != *text) {
        bool escapes = text[length] == '\\' && text[length + 1] != '\0';
        length += escapes ? 2 : 1;
    }
    return text[length] == *text ? length + 1 : length;
}

/* Of a number or a word, of a string, or else one character. */
static size_t token_length(const char *text) {
    size_t length = 0;
    while (is_in_word(text[length]))
        length++;
    if (length > 0)
        return length;
    return is_quote(*text) ? string_length(text) : 1;
}

/* Jansson builds the whole tree, at over 100 bytes a value, so the limits come first. */
static bool is_within_limits(const Reading *r, const char *text) {
    size_t lists = 0, values = 0;
    for (; *text && values <= MAX_JSON_VALUES; text += token_length(text)) {
        if (strchr("[({", *text))
            lists++;
        if (*text == ',')
            values++;
    }
    if (lists > MAX_VERTICES || values > MAX_JSON_VALUES)
        return text_fail(r->error,
                         "%s: the file has more than %d lists and objects, or more than %d values",
                         r->source->name, MAX_VERTICES, MAX_JSON_VALUES);
    return true;
}

static void put_single_quoted(Text *out, const char *text, size_t length) {
    text_put(out, "\"");
    for (size_t i = 1; i < length; i++) {
        if (text[i] == '\\' && i + 1 < length) {
            i++;
            text_put(out, text[i] == '\'' ? "" : "\\");
            text_append(out, text + i, 1);
        } else if (is_quote(text[i])) {
            text_put(out, text[i] == '"' ? "\\\"" : "\"");
        } else {
            text_append(out, text + i, 1);
        }
    }
}

static void put_word(Text *out, const char *word, size_t length) {
    if (length == 4 && (strncmp(word, "null", 4) == 0 || strncmp(word, "None", 4) == 0)) {
        text_put(out, "null");
        return;
    }
    text_put(out, "\"");
    text_append(out, word, length);
    text_put(out, "\"");
}

/* Lines stay as they are, so that errors can name them. */
static void tidy(Text *out, const char *text) {
    for (size_t length = 0; *text != '\0'; text += length) {
        length = token_length(text);
        bool is_trailing_comma = *text == ',' && strchr("])}", text[1 + strspn(text + 1, SPACES)]);
        if (is_in_word(*text))
            put_word(out, text, length);
        else if (*text == '\'')
            put_single_quoted(out, text, length);
        else if (*text == '(' || *text == ')')
            text_put(out, *text == '(' ? "[" : "]");
        else if (*text == '\x1E' || is_trailing_comma)
            text_put(out, " ");
        else
            text_append(out, text, length);
    }
}

static size_t count_lines(const char *text, size_t length) {
    size_t lines = 0;
    for (size_t i = 0; i < length; i++)
        if (text[i] == '\n')
            lines++;
    return lines;
}

static bool parse_values(json_t *values, const Reading *r, const Text *text, size_t line) {
    for (size_t at = strspn(text_string(text), SPACES); at < text->len;
         at += strspn(text->at + at, SPACES ",")) {
        json_error_t fault;
        json_t *value = json_loadb(text->at + at, text->len - at,
                                   JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK, &fault);
        if (!value)
            return text_fail(r->error, "%s:%zu: error: this is not JSON: %s", r->source->name,
                             line + count_lines(text->at, at) + (size_t)MAX_OF(fault.line, 1) - 1,
                             fault.text);
        json_array_append_new(values, value);
        at += (size_t)fault.position;
    }
    return true;
}

json_t *loose_json_parse(const Reading *r, const char *text, size_t line) {
    if (!is_within_limits(r, text))
        return NULL;
    Text strict = {0};
    tidy(&strict, text);
    json_t *values = json_array(), *result = NULL;
    if (parse_values(values, r, &strict, line))
        result = json_incref(json_array_size(values) == 1 ? json_array_get(values, 0) : values);
    json_decref(values);
    text_clear(&strict);
    return result;
}
