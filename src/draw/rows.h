/* The weighted rows of a scene's lower bound. */
#ifndef BELAY_DRAW_ROWS_H
#define BELAY_DRAW_ROWS_H

#include "draw/scene.h"

void scene_draw_rows(Figure *figure, const Scene *scene, bool interactive);

#endif
