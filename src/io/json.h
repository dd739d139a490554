/* Helpers for writing JSON with Jansson. */
#ifndef BELAY_IO_JSON_H
#define BELAY_IO_JSON_H

#include <jansson.h>

#include "geometry/chain.h"

/* A string for any bytes: those that are not UTF-8 become U+FFFD. NULL becomes null. */
json_t *json_of_string(const char *string);
/* NONE becomes null. */
json_t *json_of_count(size_t count);
/* The exact expression, as a string. */
json_t *json_of_real(Real x);
/* [[x, y], ...] as nearest doubles, or NULL if a coordinate is too large for one. */
json_t *json_of_chain(Chain chain);

/* Appends the value as one line, and releases it. */
void json_append(Text *out, json_t *value);

#endif
