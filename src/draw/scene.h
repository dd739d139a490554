/* What there is to see of a pair of curves in the plane. */
#ifndef BELAY_DRAW_SCENE_H
#define BELAY_DRAW_SCENE_H

#include "draw/figure.h"
#include "lang/program.h"

typedef struct {
    bool disks;
    bool interactive; /* adds the pitches, and what pointing at things says */
    Real apart;       /* how far to pull overlapping strands, or NULL */
    const Deadline *deadline;
} SceneStyle;

void scene_draw(Figure *figure, const Scene *scene, SceneStyle style);
Dot dot_of(Point point);

#endif
