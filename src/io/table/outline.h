/* The parts of a table: titles and comments, a header, and the rows. */
#ifndef BELAY_IO_TABLE_OUTLINE_H
#define BELAY_IO_TABLE_OUTLINE_H

#include "io/table/fields.h"

/* From 1, with both ends. */
typedef struct {
    size_t first, last;
} LineRange;

typedef VEC(LineRange) LineRanges;

/* Reads "2-5,7,9-", which must rise. */
bool line_ranges_parse(LineRanges *ranges, const char *text);

/* The user sets the first two, and the delimiter of the fields. */
typedef struct {
    LineRanges lines; /* that may be rows; none stands for all */
    Places wanted;    /* names that the header must have; with none it should name x and y */
    Fields fields;
    Place first_row; /* without a source if there is none */
    Places names;    /* of the columns; none if there is no header */
    size_t width;    /* of the header, or else of the first row */
    /* Lines above the rows, for whoever reports a doubt. Each lacks a source if there is none. */
    Place title;          /* the first that is not a comment or the header */
    Place numeric_title;  /* the first that looks like data, but has a header below it */
    Place stray;          /* one below the header that is neither a row nor its units */
    Place latitude_first; /* one that speaks of latitude and then longitude */
} Outline;

void outline_find(Outline *outline, Place start);
/* After this, each outline_next puts a row into the fields. */
void outline_restart(Outline *outline);
bool outline_next(Outline *outline);
/* The column's name, which is empty if it has none. */
Place outline_name(const Outline *outline, size_t column);
/* Or NONE. */
size_t outline_column_named(const Outline *outline, Place name);
/* Whether the fields from `first` on are 0, 1, 2 and so on, as pandas calls nameless columns. */
bool fields_are_indices(const Fields *fields, size_t first);
void outline_clear(Outline *outline);

#endif
