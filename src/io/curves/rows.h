/* Whether each row of a table is what it seems: a vertex, with its fields in their columns. Each
 * function fails with an error at the row, or with a question that --lines answers. */
#ifndef BELAY_IO_CURVES_ROWS_H
#define BELAY_IO_CURVES_ROWS_H

#include "io/curves/columns.h"

/* Before any is read: a row of column indices, a second header, or a total. */
bool rows_are_data(Table *table);
/* The row in the fields. A delimiter too many or too few would shift its numbers. */
bool row_fits(const Table *table);
/* After all are read, one vertex from each: a first row that counts the rows and the columns. */
bool rows_have_no_counts(const Table *table);
/* After all are read, one vertex from each: a last row that is the sum of the others. */
bool rows_have_no_sum(const Table *table);

#endif
