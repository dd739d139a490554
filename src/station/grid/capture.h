/* Lifts a lower bound off the grid, with as few of its breakpoints as it needs. */
#ifndef BELAY_STATION_GRID_CAPTURE_H
#define BELAY_STATION_GRID_CAPTURE_H

#include "station/grid/rows.h"
#include "station/refutation.h"

/* Fills in the breakpoints, the rows with these indices in the set, and the sites in these cells.
 */
void refutation_capture(Refutation *refutation, const Grid *grid, const RowSet *set,
                        const Indices *rows, const Indices *cells);

#endif
