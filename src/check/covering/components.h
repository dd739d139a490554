/* The connected components of the free space. */
#ifndef BELAY_CHECK_COMPONENTS_H
#define BELAY_CHECK_COMPONENTS_H

#include "check/geometry/geometry.h"

/* It lists every cell with a free pair, and perhaps others, each of which is a component by itself.
 * A component has the number of its first cell. */
typedef struct {
    size_t *column_starts; /* by edge of P, and one more */
    List rows;             /* by cell: its edge of Q */
    List earlier;          /* by cell: one of the same component that is not after it */
} Components;

/* In the free space that decides a claim with this relation. */
Components find_components(const Pair *pair, Relation relation);
/* Of the cell with these two edges; or NONE if that is not listed. */
size_t component_of(const Components *components, const size_t edges[2]);
void discard_components(const Components *components);

#endif
