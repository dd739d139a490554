/* JSON as programs print it: several values in a row, and the literals of Python and JavaScript,
 * with tuples, single quotes, bare keys, NaN and trailing commas. Jansson parses it once it is
 * tidied. */
#ifndef BELAY_IO_CURVES_LOOSE_JSON_H
#define BELAY_IO_CURVES_LOOSE_JSON_H

#include <jansson.h>

#include "io/curves/reading.h"

enum { MAX_JSON_VALUES = 4 * MAX_VERTICES };

/* Whether a text, from its first word on, is such JSON rather than a table with a title. */
bool loose_json_recognise(const char *text);
/* The value, or the list of them if there are several; NULL after an error. Numbers become strings,
 * which keeps them exact. The text starts on this line of the file. */
json_t *loose_json_parse(const Reading *r, const char *text, size_t line);

#endif
