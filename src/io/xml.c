#include "io/xml.h"

#include <assert.h>
#include <string.h>

#include "io/xml_slips.h"

enum {
    MAX_DEPTH = 1000,
    MAX_BINDINGS = 1000, /* of namespaces, in force at once */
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

/* Expat can resolve prefixes too, but would refuse the many files that use one undeclared. */
static void bind_prefixes(XmlReader *reader, const char **pairs) {
    for (; *pairs && !reader->failed; pairs += 2) {
        bool is_default = strcmp(pairs[0], "xmlns") == 0;
        if (!is_default && !string_starts_with(pairs[0], "xmlns:"))
            continue;
        if (reader->bindings.len == MAX_BINDINGS)
            xml_fail(reader, "more than %d namespaces are declared at once", MAX_BINDINGS);
        const char *prefix = is_default ? "" : local(pairs[0]);
        VEC_PUSH(reader->bindings,
                 (XmlBinding){.depth = reader->depth,
                              .prefix = mem_copy(prefix, strlen(prefix) + 1, 1),
                              .uri = mem_copy(pairs[1], strlen(pairs[1]) + 1, 1)});
    }
}

static void unbind_below(XmlReader *reader, size_t depth) {
    for (; reader->bindings.len > 0 && VEC_LAST(reader->bindings).depth > depth;
         reader->bindings.len--) {
        mem_free(VEC_LAST(reader->bindings).prefix);
        mem_free(VEC_LAST(reader->bindings).uri);
    }
}

static const char *namespace_of(const XmlReader *reader, const char *prefix) {
    for (size_t i = reader->bindings.len; i-- > 0;)
        if (strcmp(reader->bindings.at[i].prefix, prefix) == 0)
            return reader->bindings.at[i].uri;
    return prefix;
}

static void on_start(void *context, const char *name, const char **pairs) {
    XmlReader *reader = context;
    if (++reader->depth > MAX_DEPTH)
        xml_fail(reader, "elements nest more than %d deep", MAX_DEPTH);
    bind_prefixes(reader, pairs);
    Text prefix = {0};
    if (local(name) != name)
        text_append(&prefix, name, strcspn(name, ":"));
    reader->namespace = namespace_of(reader, text_string(&prefix));
    reader->on_start(reader, local(name), pairs);
    reader->namespace = NULL;
    text_clear(&prefix);
}

static void on_end(void *context, const char *name) {
    XmlReader *reader = context;
    assert(reader->depth > 0);
    reader->on_end(reader, local(name));
    unbind_below(reader, --reader->depth);
}

static void fail_syntax(XmlReader *reader) {
    enum XML_Error code = XML_GetErrorCode(reader->parser);
    xml_fail(reader, "this is not well-formed XML: %s%s", XML_ErrorString(code),
             code == XML_ERROR_UNDEFINED_ENTITY ? "; write a bare & as &amp;" : "");
}

/* Expat gets the text with its slips mended. */
static void parse(XmlReader *reader, const char *text, const XmlSlips *slips) {
    size_t length = strlen(text), at = 0, slip = 0;
    Text part = {0};
    do {
        text_truncate(&part, 0);
        size_t end = MIN_OF(at + PART_BYTES, length);
        for (; slip < slips->len && slips->at[slip].start < end; slip++) {
            text_append(&part, text + at, slips->at[slip].start - at);
            text_put(&part, slips->at[slip].replacement);
            at = slips->at[slip].end;
        }
        end = MAX_OF(end, at);
        text_append(&part, text + at, end - at);
        at = end;
        XML_Bool is_last = at == length ? XML_TRUE : XML_FALSE;
        if (XML_Parse(reader->parser, part.at, (int)part.len, is_last) != XML_STATUS_OK)
            fail_syntax(reader);
    } while (at < length && !reader->failed);
    text_clear(&part);
}

bool xml_read(XmlReader *reader, const char *text) {
    reader->parser = XML_ParserCreate("UTF-8");
    if (!reader->parser)
        return text_fail(reader->error, "%s: out of memory", reader->name);
    text += strspn(text, " \t\n");
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, reader->on_text);
    XmlSlips slips = {0};
    xml_find_slips(&slips, text, reader->last_attribute_wins);
    parse(reader, text, &slips);
    VEC_CLEAR(slips);
    unbind_below(reader, 0);
    VEC_CLEAR(reader->bindings);
    XML_ParserFree(reader->parser);
    return !reader->failed;
}
