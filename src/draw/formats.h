/* Writes a fitted figure in each of the three formats. */
#ifndef BELAY_DRAW_FORMATS_H
#define BELAY_DRAW_FORMATS_H

#include "draw/figure.h"

/* An interactive drawing also has the pitches, and data for the report's script. */
void svg_write(Text *out, const Figure *figure, bool interactive);
void tikz_write(Text *out, const Figure *figure);
void ipe_write(Text *out, const Figure *figure);

#endif
