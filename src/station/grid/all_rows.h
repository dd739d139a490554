/* Lists every row on a grid that a shorter one does not imply. */
#ifndef BELAY_STATION_GRID_ALL_ROWS_H
#define BELAY_STATION_GRID_ALL_ROWS_H

#include "station/grid/rows.h"

/* False if there are more than `limit`, or at the deadline. Clear the set in any case. */
bool all_rows_list(RowSet *set, const Grid *grid, size_t limit, const Deadline *deadline);

#endif
