#include "draw/escape.h"

#include <string.h>

#include "base/encoding.h"

/* Or NULL, if the character stands for itself. */
static const char *entity_of(char c) {
    switch (c) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    default:
        return NULL;
    }
}

/* XML has no way to write control characters, or U+FFFE and U+FFFF. */
static bool is_banned(const char *text) {
    if ((unsigned char)*text < ' ')
        return *text != '\n' && *text != '\t';
    return strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
}

void escape_xml(Text *out, const char *text) {
    while (*text != '\0') {
        size_t length = utf8_length(text);
        const char *entity = entity_of(*text);
        if (entity)
            text_put(out, entity);
        else if (length == 0 || is_banned(text))
            text_put(out, "\xEF\xBF\xBD");
        else
            text_append(out, text, length);
        text += MAX_OF(length, 1);
    }
}

/* Of a character with this many bytes. A byte that is not UTF-8 has none, and stands for itself. */
static unsigned code_point(const char *text, size_t length) {
    unsigned code = (unsigned char)*text;
    if (length > 1)
        code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++)
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    return code;
}

/* pdflatex stops at most characters beyond ASCII, so those are shown by their number. */
void escape_tex(Text *out, const char *text) {
    while (*text != '\0') {
        size_t length = utf8_length(text);
        unsigned code = code_point(text, length);
        if (code < ' ' || code > '~')
            text_printf(out, "[U+%04X]", code);
        else if (strchr("\\{}$&#^_~%<>|\"`", *text))
            text_printf(out, "{\\ttfamily\\char%u}", code);
        else
            text_append(out, text, 1);
        text += MAX_OF(length, 1);
    }
}
