/* What one field of a table holds, by its looks. */
#ifndef BELAY_IO_TABLE_CELLS_H
#define BELAY_IO_TABLE_CELLS_H

#include "io/table/fields.h"

typedef enum {
    CELL_EMPTY,
    CELL_MISSING, /* a word such as NaN, which is written where a value is lacking */
    CELL_NUMBER,  /* a decimal, with either decimal mark and perhaps with thousands */
    CELL_TIME,    /* a date, or a time of day */
    CELL_LINE,    /* WKT or JSON that has curves */
    CELL_POINT,   /* WKT or GeoJSON of one point */
    CELL_PAIR,    /* (3, 4) or [3, 4] */
    CELL_FIGURES, /* numbers in some other form, which may be coordinates: 45°30'N, or hex WKB */
    CELL_TEXT,
    CELL_KINDS,
} CellKind;

CellKind cell_kind(Place field);

/* A number, or the word for a missing one. */
static inline bool cell_is_numeric(CellKind kind) {
    return kind == CELL_NUMBER || kind == CELL_MISSING;
}

static inline bool cell_is_geometry(CellKind kind) {
    return kind == CELL_LINE || kind == CELL_POINT || kind == CELL_PAIR;
}

typedef struct {
    size_t numeric, geometries;
} CellCounts;

CellCounts cells_count(const Fields *fields);
/* Whether the line is a row of data, as against a title or a header. A row that is only damaged
 * must not pass for a title. */
bool cells_are_data(const Fields *fields);

#endif
