/* An order of the variables that keeps the clauses narrow, and so the wires short. */
#ifndef BELAY_REDUCTION_LAYOUT_ORDER_H
#define BELAY_REDUCTION_LAYOUT_ORDER_H

#include "reduction/layout/tidy.h"

/* Appends the formula's variables that the clauses need, from left to right. False, and it appends
 * nothing, if it finds no better order than that of their ranks. */
bool order_improve(Literals *order, const Tidy *tidy);

#endif
