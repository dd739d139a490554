/* Splits the lines of a table into fields. */
#ifndef BELAY_IO_CURVES_FIELDS_H
#define BELAY_IO_CURVES_FIELDS_H

#include "base/source.h"

enum { MAX_FIELDS = 4000000, MAX_UNQUOTED_BYTES = 1000000 };

typedef struct {
    char delimiter;   /* a space stands for any run of blanks */
    Place line;       /* the last one read; starts as {source} */
    VEC(Place) at;    /* its fields, without quotes, outer blanks, or empty ones at the end */
    size_t lines;     /* that were passed */
    size_t overfull;  /* a line past those limits, at which reading has ended; or 0 */
    bool no_comments; /* a delimited line may start with a #, as its first column is text */
    bool unclosed;    /* a quotation mark in the line is not closed */
} Fields;

/* Goes to the next line that is not blank or a comment, which starts at a #. */
bool fields_next(Fields *fields);
/* An empty place at the line's end if there are too few. */
Place fields_get(const Fields *fields, size_t index);
/* Goes back to the start. */
void fields_rewind(Fields *fields);

/* Whether a field is digits with any signs, marks and exponent, or a word such as NaN that is
 * written where a number is missing. */
bool field_is_numeric(Place field);
/* In any case. */
bool field_is(Place field, const char *word, size_t length);

#endif
