/* An order of the sites in which few rows are open at a time, which keeps a sweep small. */
#ifndef BELAY_STATION_ORDER_H
#define BELAY_STATION_ORDER_H

#include "station/matrix.h"

void order_sites(Indices *order, const Matrix *matrix);

#endif
