#include "io/xml.h"

#include <assert.h>
#include <string.h>

enum {
    MAX_DEPTH = 1000,
    /* Expat copies what it is given, so it gets a part at a time. Larger parts take more memory,
     * and smaller ones make it scan a long token again more often. */
    PART_BYTES = 16 << 20,
};

/* Without its namespace's prefix. */
static const char *local(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

size_t xml_line(const XmlReader *reader) {
    return XML_GetCurrentLineNumber(reader->parser);
}

void xml_stop(XmlReader *reader) {
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

void xml_fail(XmlReader *reader, const char *format, ...) {
    if (!reader->failed) {
        text_printf(reader->error, "%s:%zu:%zu: error: ", reader->name, xml_line(reader),
                    (size_t)XML_GetCurrentColumnNumber(reader->parser) + 1);
        va_list arguments;
        va_start(arguments, format);
        text_vprintf(reader->error, format, arguments);
        va_end(arguments);
    }
    xml_stop(reader);
}

const char *xml_attribute(const char **pairs, const char *name) {
    while (*pairs && strcmp(*pairs, name) != 0)
        pairs += 2;
    return *pairs ? pairs[1] : NULL;
}

static void on_start(void *context, const char *name, const char **pairs) {
    XmlReader *reader = context;
    if (reader->root && strcmp(local(name), reader->root) != 0)
        xml_fail(reader, "%s", reader->wrong_root);
    if (++reader->depth > MAX_DEPTH)
        xml_fail(reader, "elements nest more than %d deep", MAX_DEPTH);
    reader->root = NULL; /* only the first element is the root */
    reader->on_start(reader, local(name), pairs);
}

static void on_end(void *context, const char *name) {
    XmlReader *reader = context;
    assert(reader->depth > 0);
    reader->depth--;
    reader->on_end(reader, local(name));
}

bool xml_read(XmlReader *reader, const char *text) {
    reader->parser = XML_ParserCreate("UTF-8");
    if (!reader->parser)
        return text_fail(reader->error, "%s: out of memory", reader->name);
    text += strspn(text, " \t\n");
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, reader->on_text);
    bool last = false;
    while (!last && !reader->failed) {
        size_t length = strnlen(text, PART_BYTES);
        last = length < PART_BYTES;
        if (XML_Parse(reader->parser, text, (int)length, last ? XML_TRUE : XML_FALSE) !=
            XML_STATUS_OK)
            xml_fail(reader, "%s", XML_ErrorString(XML_GetErrorCode(reader->parser)));
        text += length;
    }
    XML_ParserFree(reader->parser);
    return !reader->failed;
}
