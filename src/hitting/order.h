/* An order of the sites in which few rows are open at a time, which keeps a sweep small. */
#ifndef BELAY_HITTING_ORDER_H
#define BELAY_HITTING_ORDER_H

#include "hitting/matrix.h"

/* Replaces `order`. A row is open from the first of its sites to the last. */
void order_sites(Indices *order, const Matrix *matrix);

#endif
