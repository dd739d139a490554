/* Finds how a table is laid out: its delimiter, its header, and which columns are x and y. */
#ifndef BELAY_IO_CURVES_COLUMNS_H
#define BELAY_IO_CURVES_COLUMNS_H

#include "io/curves/fields.h"
#include "io/curves/reading.h"

enum { AXIS_X, AXIS_Y };

typedef struct {
    size_t at[2];  /* by axis */
    size_t curve;  /* the column that names each row's curve, or NONE */
    size_t width;  /* the most fields that a row may have */
    size_t header; /* its line, or 0 */
} Columns;

void columns_find_delimiter(Fields *fields);
/* Leaves `fields` at the first row of data, or with none at the end of the file. */
bool columns_find(Columns *columns, Fields *fields, Reading *r);

#endif
