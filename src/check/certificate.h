/* One certificate, from its first word to its last. */
#ifndef BELAY_CHECK_CERTIFICATE_H
#define BELAY_CHECK_CERTIFICATE_H

#include "check/claims/claims.h"

typedef enum {
    AS_WORDS,
    AS_SOURCE,       /* of .belay: a lone statement of version 1 */
    AS_GADGETS,      /* the same, with a gadget for each statement */
    AS_IDLE_GADGETS, /* which are not called */
} Style;

/* Adds its statements to the record, where only their findings last. It prints them once all of it
 * is verified. */
void check_certificate(Record *record, const char *path, Style style);

#endif
