/* Settles a table's delimiter, before any column is chosen. */
#ifndef BELAY_IO_TABLE_DIALECT_H
#define BELAY_IO_TABLE_DIALECT_H

#include "io/table/fields.h"

/* Those that are tried. The first wins a tie, so the comma, which may also be a decimal mark, comes
 * late, and blanks, which any text has, come last. */
#define TABLE_DELIMITERS "\t;|, "

/* A file with more lines than this before its first row, comments aside, is taken to have none. */
enum { MAX_TITLE_LINES = 100000 };

/* The delimiter is the one given, unless that is NUL; or else that of Excel's line "sep=;"; or else
 * the one that best fits the header and all the rows. Returns where the table starts. */
Place dialect_settle(Fields *fields, const Source *source, char given);
/* "commas" */
const char *dialect_name(char delimiter);

#endif
