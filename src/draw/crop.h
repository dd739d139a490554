/* A close view of a part of a figure, which must not have been fitted yet. */
#ifndef BELAY_DRAW_CROP_H
#define BELAY_DRAW_CROP_H

#include "draw/figure.h"

/* Lines, disks and areas are cut off at the window. Any other shape stays if its dot does. */
void figure_crop_to(Figure *figure, Box window);
/* Keeps what is within `reach` of a dot on each axis. */
void figure_crop(Figure *figure, Dot centre, double reach);

#endif
