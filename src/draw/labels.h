/* Finds each label a place that is clear of lines, stations and other labels. */
#ifndef BELAY_DRAW_LABELS_H
#define BELAY_DRAW_LABELS_H

#include "draw/figure.h"

typedef struct {
    size_t shape;
    Dot direction; /* from the label's dot, of length 1 */
    double gap;    /* in points */
    bool is_left_out;
} Placement;

typedef VEC(Placement) Placements;

/* Replaces the placements with those for the figure's present unit and origin. `taken` comes as
 * the part of the page that the drawing takes, and grows to hold the labels. */
void labels_place(Placements *placements, Box *taken, const Figure *figure);
/* Moves the labels to their places, and draws a line to each that is far from its dot. */
void labels_settle(Figure *figure, const Placements *placements);

#endif
