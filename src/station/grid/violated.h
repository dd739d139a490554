/* Finds the rows that a choice of cells fails to hit, without listing all rows. */
#ifndef BELAY_STATION_GRID_VIOLATED_H
#define BELAY_STATION_GRID_VIOLATED_H

#include "station/grid/rows.h"

/* Appends rows that stations in these sorted cells, which include the given ones, fail. Returns
 * the number of pitches that have one. */
size_t violated_rows_find(Rows *out, const Grid *grid, const Indices *stations);

#endif
