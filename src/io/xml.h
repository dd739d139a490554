/* Expat, with our errors. It fetches no external entity. */
#ifndef BELAY_IO_XML_H
#define BELAY_IO_XML_H

#include <expat.h>

#include "base/text.h"

/* A prefix, or "" for the default, stands for a namespace within the element at this depth. */
typedef struct {
    size_t depth;
    char *prefix, *uri;
} XmlBinding;

/* The handlers get the reader, so it is the first member of their own state. Names come without a
 * namespace's prefix. */
typedef struct {
    const char *name; /* of the file */
    Text *error;
    XML_StartElementHandler on_start;
    XML_EndElementHandler on_end;
    XML_CharacterDataHandler on_text; /* or NULL */
    bool last_attribute_wins;         /* or else a repeated one is an error */
    XML_Parser parser;
    size_t depth; /* in a handler of an element, its own: 1 for the outermost */
    /* In on_start, the element's namespace: "" for none, or its prefix if that was not declared. */
    const char *namespace;
    VEC(XmlBinding) bindings;
    bool failed;
} XmlReader;

/* The text is UTF-8, whatever its declaration says. An & that starts no reference is just an &. */
bool xml_read(XmlReader *reader, const char *text);
/* For a handler: ends the reading with an error at the current place. */
void xml_fail(XmlReader *reader, const char *format, ...) PRINTF_LIKE(2);
/* The same, for a handler that has written its own error. */
void xml_stop(XmlReader *reader);
size_t xml_line(const XmlReader *reader);
/* Or NULL. */
const char *xml_attribute(const char **pairs, const char *name);

#endif
