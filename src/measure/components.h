/* The connected components of the free space, with their cells and their projections onto the two
 * chains. */
#ifndef BELAY_MEASURE_COMPONENTS_H
#define BELAY_MEASURE_COMPONENTS_H

#include "geometry/ball.h"
#include "measure/rope.h"

typedef struct {
    Stretch on[2];
    /* Whether those ends belong to the projection. With open disks only a chain's own ends can. */
    bool has_from[2], has_to[2];
    size_t cell[2]; /* the edges of one of its cells */
} Component;

typedef VEC(Component) Components;

/* A cell with free space. That is convex, so it lies in one component. */
typedef struct {
    size_t edges[2], component;
} FreeCell;

typedef struct {
    Components components; /* in the order in which they start along P */
    VEC(FreeCell) cells;   /* by their edges of P, and then of Q */
} FreeSpace;

/* With open disks if `strict`, and then no vertex may repeat. False at the deadline, or if it has
 * more cells than `most_cells`. Clear it in any case. */
bool free_space_find(FreeSpace *space, const Sketch sketches[2], Radius eps, bool strict,
                     size_t most_cells, const Deadline *deadline);
void free_space_clear(FreeSpace *space);

/* Only the components, with closed disks. False if the deadline passed. */
bool components_find(Components *components, const Chain chains[2], Radius eps,
                     const Deadline *deadline);

#endif
