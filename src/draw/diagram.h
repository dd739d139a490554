/* A scene in its free-space diagram. */
#ifndef BELAY_DRAW_DIAGRAM_H
#define BELAY_DRAW_DIAGRAM_H

#include "draw/scene.h"

/* Needs both chains and eps. False if the diagram has too many cells. */
bool scene_draw_diagram(Figure *figure, const Scene *scene);

#endif
