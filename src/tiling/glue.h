/* From a model of a tiling's clauses to a cover, with no search. */
#ifndef BELAY_TILING_GLUE_H
#define BELAY_TILING_GLUE_H

#include "tiling/phasing.h"

/* Puts the copies' own covers together, on the tiling's chains. The model, by variable, must
 * satisfy the phasing's clauses. */
void glue_cover(Cover *cover, const Phasing *phasing, const bool *model);

#endif
