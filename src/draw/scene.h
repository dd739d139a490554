/* What there is to see of a pair of curves in the plane. */
#ifndef BELAY_DRAW_SCENE_H
#define BELAY_DRAW_SCENE_H

#include "draw/figure.h"
#include "lang/program.h"

/* The most points that eps takes in the picture of a gadget, unless that is given a width. */
#define GADGET_GRAIN 36.0

typedef struct {
    const char *name;  /* of the marks to show */
    const char *label; /* that they get */
    Point point;       /* if it has coordinates, it gets the label too */
} MarkChoice;

typedef VEC(MarkChoice) MarkChoices;

typedef struct {
    bool disks;
    bool zone;        /* adds all that is within eps of a core */
    bool interactive; /* adds the pitches, and what pointing at things says */
    bool editable;    /* keeps each curve in one piece, with its exact vertices */
    bool hides_terms; /* leaves out the signs of forced and forbidden stations */
    bool labels_are_tex;
    const MarkChoices *marks; /* or NULL for all; the labels of chosen marks are never left out */
    Real apart;               /* how far to pull overlapping strands, or NULL */
    const Deadline *deadline;
} SceneStyle;

void scene_draw(Figure *figure, const Scene *scene, SceneStyle style);
Dot dot_of(Point point);
/* Of length 1, or 0 if the two are one. */
Dot dot_heading(Dot from, Dot to);

#endif
