/* Classes of rows whose surroundings look alike, by colour refinement on a matrix.
 *
 * Giving the rows of a class one weight shrinks the linear program to the size of the different
 * local patterns, however often they repeat. Its solutions are solutions of the whole program, and
 * for gadgets, whose bounds are local, they are as good as the best. */
#ifndef BELAY_HITTING_CLASSES_H
#define BELAY_HITTING_CLASSES_H

#include "hitting/matrix.h"

typedef struct {
    const Matrix *matrix;
    uint64_t *row_colours, *site_colours;
    size_t *of_row; /* the class, numbered from 0 */
    size_t count;
    Indices sites; /* one of each kind: the others have the same classes of rows through them */
} Classes;

/* Every row is a class of its own. */
void classes_init_apart(Classes *classes, const Matrix *matrix);
/* All rows are one class, for classes_refine to split. */
void classes_init_alike(Classes *classes, const Matrix *matrix);
/* Tells rows apart by what lies this many steps further from them. */
void classes_refine(Classes *classes, size_t steps);
void classes_clear(Classes *classes);

#endif
