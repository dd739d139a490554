#include <string.h>

#include "base/file.h"
#include "draw/figure.h"

/* XML has no way to write control characters, or U+FFFE and U+FFFF. */
void escape_xml(Text *out, const char *text) {
    for (size_t length = 0; *text; text += MAX_OF(length, 1)) {
        length = utf8_length(text);
        bool banned =
            strncmp(text, "\xEF\xBF\xBE", 3) == 0 || strncmp(text, "\xEF\xBF\xBF", 3) == 0;
        const char *entity = *text == '<'   ? "&lt;"
                             : *text == '>' ? "&gt;"
                             : *text == '&' ? "&amp;"
                             : *text == '"' ? "&quot;"
                                            : NULL;
        if (entity)
            text_put(out, entity);
        else if (length == 0 || banned ||
                 ((unsigned char)*text < ' ' && *text != '\n' && *text != '\t'))
            text_put(out, "\xEF\xBF\xBD");
        else
            text_append(out, text, length);
    }
}

/* pdflatex stops at most characters beyond ASCII, so those are shown by their number. */
void escape_tex(Text *out, const char *text) {
    for (size_t length = 0; *text; text += MAX_OF(length, 1)) {
        length = utf8_length(text);
        unsigned code = (unsigned char)*text & (length > 1 ? 0x7FU >> length : 0xFFU);
        for (size_t i = 1; i < length; i++)
            code = code << 6 | ((unsigned char)text[i] & 0x3FU);
        if (code < ' ' || code > '~')
            text_printf(out, "[U+%04X]", code);
        else if (strchr("\\{}$&#^_~%<>|\"`", *text))
            text_printf(out, "{\\ttfamily\\char%u}", code);
        else
            text_append(out, text, 1);
    }
}
