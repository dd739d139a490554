/* The parts of which scene_draw makes a picture. */
#ifndef BELAY_DRAW_PARTS_H
#define BELAY_DRAW_PARTS_H

#include "draw/scene.h"

/* With --apart: how far a chain is moved to its lane, at each stop and on the way on from there. */
typedef struct {
    Positions stops;
    VEC(Dot) at_stop, onward;
} LaneOffsets;

typedef struct {
    Figure *figure;
    const Scene *scene;
    SceneStyle style;
    double grain;       /* a length that is typical of the scene */
    Dot shifts[2];      /* of each whole chain */
    LaneOffsets *lanes; /* of both */
} Drawing;

/* Where a point of a chain is drawn. */
Dot drawing_dot(const Drawing *d, int side, Point point);

void drawing_add_wires(const Drawing *d);
void drawing_add_terms(const Drawing *d);
void drawing_add_cover(const Drawing *d);
void drawing_add_marks(const Drawing *d);

#endif
