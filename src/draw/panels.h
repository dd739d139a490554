/* Several pictures in one figure, at one scale. */
#ifndef BELAY_DRAW_PANELS_H
#define BELAY_DRAW_PANELS_H

#include "draw/figure.h"

typedef struct {
    Figure figure;       /* that has not been fitted */
    const char *caption; /* or NULL; a line feed starts a second line */
} Panel;

/* Copies the panels into an empty figure, in the rows and columns that let them be largest on a
 * page of the figure's width. There is a whole number of `group`s in each row, if more than one
 * panel is. False if doubles cannot hold them. */
bool panels_arrange(Figure *figure, const Panel *panels, size_t count, size_t group);

#endif
