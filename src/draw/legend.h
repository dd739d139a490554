/* The legend: a sample of each role that a figure has, with its meaning, in lines of a width. */
#ifndef BELAY_DRAW_LEGEND_H
#define BELAY_DRAW_LEGEND_H

#include "draw/figure.h"

/* All in points. */
Dot legend_size(const Figure *figure, double room);
void legend_add(Figure *figure, double room, Dot top_left);

#endif
