/* gzip and xz, through zlib and liblzma. */
#ifndef BELAY_BASE_UNPACK_H
#define BELAY_BASE_UNPACK_H

#include "base/text.h"

/* If the bytes are packed, replaces them by what they hold, which must be whole and at most `limit`
 * bytes long. Other bytes stay as they are. */
bool unpack(Text *contents, size_t limit, const char *name, Text *error);

#endif
