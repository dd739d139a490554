/* From the bytes of a user's file to text. */
#ifndef BELAY_BASE_ENCODING_H
#define BELAY_BASE_ENCODING_H

#include "base/text.h"

/* Turns the bytes into UTF-8 with plain line feeds. They may be UTF-8 or UTF-16, with or without a
 * byte-order mark. Other bytes are taken as Windows-1252, which can only alter names and comments.
 * The error for a binary file names its format, if that is a common one. */
bool encoding_decode(Text *contents, const char *name, Text *error);

/* The length of the valid UTF-8 character that starts a NUL-terminated string, or 0. */
size_t utf8_length(const char *bytes);

#endif
