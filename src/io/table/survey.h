/* What each column holds, over all the rows. Nothing is decided about a column from one row. */
#ifndef BELAY_IO_TABLE_SURVEY_H
#define BELAY_IO_TABLE_SURVEY_H

#include "io/table/cells.h"
#include "io/table/outline.h"

/* Later columns can be chosen, but raise no doubt. */
enum { MAX_SURVEYED_COLUMNS = 10000 };

typedef struct {
    size_t counts[CELL_KINDS];     /* a row that ends before the column is in none of them */
    size_t changes;                /* from one row to the next */
    size_t falls;                  /* those of the changes that are to a smaller whole number */
    Place first, last;             /* its cells in the first row and the last row that has one */
    size_t north_south, east_west; /* cells that are one such letter */
    Place south_or_west;           /* the first S or W */
    size_t summaries;              /* cells such as "Total" */
    Place summary;                 /* the first of them */
    bool ends_in_summaries;        /* they follow all its other cells */
    bool has_bare_number;          /* one without a decimal mark, past the first row */
} ColumnSurvey;

typedef struct {
    VEC(ColumnSurvey) columns;
    size_t rows;        /* it stops once there are more than a curve can have */
    size_t first_width; /* the fields of the first row, as written */
    size_t last_line;
    size_t gaps;       /* rows, past the first, that follow an empty line */
    bool has_full_row; /* as wide as the outline */
} TableSurvey;

void survey_take(TableSurvey *survey, Outline *outline);
void survey_clear(TableSurvey *survey);

/* A column past the survey is all zeros. */
const ColumnSurvey *survey_column(const TableSurvey *survey, size_t column);
/* A few stray words do not make a column of numbers one of text, and so they become errors. */
bool column_is_numeric(const ColumnSurvey *column);
bool column_is_geometry(const ColumnSurvey *column);

#endif
