/* Values as text. */
#ifndef BELAY_LANG_VALUES_FORMAT_H
#define BELAY_LANG_VALUES_FORMAT_H

#include "lang/values/value.h"

/* As it would be written in the language. Stops with "..." once `out` is longer than `limit`. */
void value_format(Text *out, Value value, size_t limit);
/* The same, but `resolve` first sees each part that is written, and may replace it or fail. */
bool value_format_resolved(Text *out, Value value, size_t limit,
                           bool (*resolve)(void *context, Value *part), void *context);

#endif
