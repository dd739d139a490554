#include "io/xml.h"

#include <limits.h>
#include <string.h>

static const char *local(const char *name) {
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

size_t xml_line(const XmlReader *reader) {
    return XML_GetCurrentLineNumber(reader->parser);
}

void xml_fail(XmlReader *reader, const char *cause) {
    if (!reader->failed)
        text_printf(reader->error, "%s:%zu:%zu: error: %s", reader->name, xml_line(reader),
                    (size_t)XML_GetCurrentColumnNumber(reader->parser) + 1, cause);
    reader->failed = true;
    XML_StopParser(reader->parser, XML_FALSE);
}

const char *xml_attribute(const char **pairs, const char *name) {
    while (*pairs && strcmp(*pairs, name) != 0)
        pairs += 2;
    return *pairs ? pairs[1] : NULL;
}

static void on_start(void *context, const char *name, const char **pairs) {
    XmlReader *reader = context;
    if (reader->root && strcmp(local(name), reader->root) != 0)
        xml_fail(reader, reader->wrong_root);
    reader->root = NULL;
    reader->on_start(reader, local(name), pairs);
}

static void on_end(void *context, const char *name) {
    ((XmlReader *)context)->on_end(context, local(name));
}

bool xml_read(XmlReader *reader, const char *text) {
    reader->parser = XML_ParserCreate("UTF-8");
    if (!reader->parser)
        return text_fail(reader->error, "%s: out of memory", reader->name);
    text += strspn(text, " \t\n");
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, reader->on_text);
    if (XML_Parse(reader->parser, text, (int)MIN_OF(strlen(text), INT_MAX), XML_TRUE) !=
        XML_STATUS_OK)
        xml_fail(reader, XML_ErrorString(XML_GetErrorCode(reader->parser)));
    XML_ParserFree(reader->parser);
    return !reader->failed;
}
