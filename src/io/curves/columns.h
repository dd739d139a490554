/* Chooses the columns of a table that hold the curve: by the user's word, by their names, or
 * because no others could be meant. Where there is doubt, it fails with a question. */
#ifndef BELAY_IO_CURVES_COLUMNS_H
#define BELAY_IO_CURVES_COLUMNS_H

#include "io/curves/reading.h"
#include "io/table/names.h"
#include "io/table/survey.h"

typedef struct {
    size_t at[2];    /* by axis; NONE if there is a column of geometries instead */
    size_t geometry; /* or NONE */
    bool by_number;  /* the user counted them, so the header need not fit the rows */
} Columns;

/* A table whose outline and survey are known. */
typedef struct {
    Reading *r;
    Outline outline;
    TableSurvey survey;
    Columns columns;
} Table;

/* Appends the items of an option's list, which has commas between them. */
void columns_list(Places *items, const Source *option);
/* From 0; or NONE if the item is not a number from 1. */
size_t column_number(Place item);
/* By its number or its name; NONE, with an error, if there is no such column. */
size_t column_resolve(const Table *table, Place item);
/* As an option would give it: its name if that will do, or else its number. */
void column_format(Text *out, const Table *table, size_t column);

bool columns_choose(Table *table);

static inline bool columns_include(const Columns *columns, size_t column) {
    return column == columns->at[AXIS_X] || column == columns->at[AXIS_Y] ||
           column == columns->geometry;
}

#endif
