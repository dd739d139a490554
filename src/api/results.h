/* Results as the caller gets them. All is kept in the outcome of the current call. */
#ifndef BELAY_API_RESULTS_H
#define BELAY_API_RESULTS_H

#include "api/session.h"

/* Zeroed. */
void *result_alloc(Belay *b, size_t count, size_t size);
/* Leaves the text empty. One that was empty already gives NULL. */
const char *result_text(Belay *b, Text *text);
/* A copy, or NULL for NULL. */
const char *result_string(Belay *b, const char *string);
/* As one line. It releases the value. */
const char *result_json(Belay *b, json_t *value);
/* The number may be NULL. */
BelayNumber result_number(Belay *b, Real number);
BelayPoint result_point(Belay *b, Point point);

#endif
