/* The words of well-known text, by which it is told from anything else. */
#ifndef BELAY_IO_WKT_TYPES_H
#define BELAY_IO_WKT_TYPES_H

#include <stdbool.h>
#include <stddef.h>

#define WKT_SEPARATORS " \t\n(),;"

typedef struct {
    const char *name;
    bool is_chain; /* or is made of chains. A point is a chain of one vertex */
} WktType;

/* The type that a word names, or NULL. It may end in its dimension, as in LINESTRINGZ. */
const WktType *wkt_type_of(const char *word, size_t length);
/* Z, M or ZM. */
bool wkt_is_dimension(const char *word, size_t length);
/* The length of a reference system at the start of a text, as SRID=4326; or <http://...>; or 0. */
size_t wkt_system_length(const char *text);
/* The type of the geometry that a text starts with, after any reference system; or NULL. */
const WktType *wkt_recognise(const char *text);

#endif
