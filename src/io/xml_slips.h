/* Slips of XML writers that a strict parser refuses, and that have only one meaning. */
#ifndef BELAY_IO_XML_SLIPS_H
#define BELAY_IO_XML_SLIPS_H

#include "base/text.h"

/* The bytes from `start` up to `end` are to be read as `replacement`. */
typedef struct {
    size_t start, end;
    const char *replacement;
} XmlSlip;

typedef VEC(XmlSlip) XmlSlips;

/* Finds each & that starts no reference; and if asked, each attribute that its tag repeats later.
 * They come in order, and do not overlap. Past a limit, the rest are left for the parser to refuse.
 */
void xml_find_slips(XmlSlips *slips, const char *text, bool with_repeats);

#endif
