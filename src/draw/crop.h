/* A close view of one place in a figure. */
#ifndef BELAY_DRAW_CROP_H
#define BELAY_DRAW_CROP_H

#include "draw/figure.h"

/* Keeps what is within `reach` of a dot on each axis. Lines are cut off there, and any other shape
 * stays if its first dot does. The figure must not have been fitted yet. */
void figure_crop(Figure *figure, Dot centre, double reach);

#endif
