/* The weighted rows of a scene's lower bound. */
#ifndef BELAY_DRAW_ROWS_H
#define BELAY_DRAW_ROWS_H

#include "draw/scene.h"

/* A proof with more is too long for a report's table, and is drawn without its weightless rows. */
enum { MAX_TABLED_ROWS = 300 };

/* In the refutation's order. */
void scene_draw_rows(Figure *figure, const Scene *scene, bool interactive);

#endif
