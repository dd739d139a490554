#include "io/table/survey.h"

#include <string.h>

#include "geometry/point.h"
#include "io/table/names.h"

static bool is_summary(Place cell) {
    enum { LONGEST = 24 }; /* a longer one is a sentence */
    if (field_is_among(cell, "min max minimum maximum std stdev count"))
        return true;
    return field_length(cell) <= LONGEST &&
           name_has_word(cell, "total totals subtotal sum mean average avg median summe gesamt "
                               "mittelwert somme moyenne suma totale totaal");
}

/* Of whole numbers with no sign or leading zero. */
static bool is_below(Place a, Place b) {
    if (field_length(a) != field_length(b))
        return field_length(a) < field_length(b);
    return memcmp(field_text(a), field_text(b), field_length(a)) < 0;
}

static void survey_summary(ColumnSurvey *column, Place cell, CellKind kind) {
    if (kind != CELL_TEXT || !is_summary(cell)) {
        column->ends_in_summaries = false;
    } else if (column->summaries++ == 0) {
        column->summary = cell;
        column->ends_in_summaries = column->first.source != NULL;
    }
}

static void survey_hemisphere(ColumnSurvey *column, Place cell) {
    if (field_is_among(cell, "n s"))
        column->north_south++;
    if (field_is_among(cell, "e w"))
        column->east_west++;
    if (!column->south_or_west.source && field_is_among(cell, "s w"))
        column->south_or_west = cell;
}

static void survey_cell(ColumnSurvey *column, Place cell) {
    CellKind kind = cell_kind(cell);
    column->counts[kind]++;
    survey_summary(column, cell, kind);
    if (kind == CELL_TEXT && field_length(cell) == 1)
        survey_hemisphere(column, cell);
    if (!column->first.source) {
        column->first = column->last = cell;
        return;
    }
    if (is_below(cell, column->last) || is_below(column->last, cell))
        column->changes++;
    if (kind == CELL_NUMBER && is_below(cell, column->last))
        column->falls++;
    if (kind == CELL_NUMBER && !column->has_bare_number)
        column->has_bare_number = !field_has(cell, '.') && !field_has(cell, ',');
    column->last = cell;
}

void survey_take(TableSurvey *survey, Outline *o) {
    const Fields *f = &o->fields;
    *survey = (TableSurvey){0};
    outline_restart(o);
    while (survey->rows <= MAX_VERTICES && outline_next(o)) {
        size_t width = MIN_OF(f->at.len, MAX_SURVEYED_COLUMNS);
        while (survey->columns.len < width)
            VEC_PUSH(survey->columns, (ColumnSurvey){0});
        for (size_t i = 0; i < width; i++)
            survey_cell(&survey->columns.at[i], f->at.at[i]);
        survey->has_full_row = survey->has_full_row || f->written >= o->width;
        if (survey->rows == 0)
            survey->first_width = f->written;
        else if (string_starts_with(field_text(f->line) - 2, "\n\n"))
            survey->gaps++;
        survey->last_line = f->line.line;
        survey->rows++;
    }
}

void survey_clear(TableSurvey *survey) {
    VEC_CLEAR(survey->columns);
}

const ColumnSurvey *survey_column(const TableSurvey *survey, size_t column) {
    static const ColumnSurvey nothing;
    return column < survey->columns.len ? &survey->columns.at[column] : &nothing;
}

bool column_is_numeric(const ColumnSurvey *c) {
    return c->counts[CELL_NUMBER] > 0 &&
           c->counts[CELL_NUMBER] + c->counts[CELL_MISSING] >= c->counts[CELL_TEXT];
}

bool column_is_geometry(const ColumnSurvey *c) {
    size_t geometries = c->counts[CELL_LINE] + c->counts[CELL_POINT] + c->counts[CELL_PAIR];
    return geometries > 0 && geometries >= c->counts[CELL_TEXT];
}
