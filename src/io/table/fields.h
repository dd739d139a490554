/* Splits the lines of a table into fields, with the quoting of CSV. */
#ifndef BELAY_IO_TABLE_FIELDS_H
#define BELAY_IO_TABLE_FIELDS_H

#include "base/source.h"

enum { MAX_FIELDS = 4000000, MAX_UNQUOTED_BYTES = 1000000 };

typedef VEC(Place) Places;

typedef struct {
    char delimiter;    /* a space stands for any run of blanks */
    Place line;        /* the last one read; starts as {source} */
    Places at;         /* its fields, without quotes, outer blanks, or empty ones at the end */
    size_t written;    /* how many it has with those empty ones */
    size_t lines;      /* that were passed */
    size_t overfull;   /* a line past those limits, at which reading has ended; or 0 */
    bool hash_rows;    /* the first column is text, so a line such as #2,0,3 is a row */
    bool hash_numbers; /* it may be labels, so that line is a row, but #2a,0,3 is none */
    bool unclosed;     /* a quotation mark or bracket in the line is not closed */
} Fields;

/* Goes to the next line that is not blank or a comment, which starts at a #. */
bool fields_next(Fields *fields);
/* An empty place at the line's end if there are too few. */
Place fields_get(const Fields *fields, size_t index);
/* Makes fields_next go on from the start of this place. */
void fields_seek(Fields *fields, Place place);
/* Whether the line could have this many fields, given that empty ones at its end may not count. */
bool fields_fit(const Fields *fields, size_t width);

static inline const char *field_text(Place field) {
    return field.source->text + field.start;
}

static inline size_t field_length(Place field) {
    return field.end - field.start;
}

/* In any case. */
bool field_is(Place field, const char *word, size_t length);
/* Whether it is one of these words, which have a space between each two. */
bool field_is_among(Place field, const char *words);
bool field_is_quoted(Place field);
bool field_has(Place field, char byte);
/* Such as #N/A, #DIV/0! or #NAME?, which is a missing number and no comment. */
bool starts_cell_error(const char *text);

#endif
