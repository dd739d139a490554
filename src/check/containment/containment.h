/* Claims that a curve lies in a disk, or stays out of a keep-out zone. They need no proof. */
#ifndef BELAY_CHECK_CONTAINMENT_H
#define BELAY_CHECK_CONTAINMENT_H

#include "check/geometry/geometry.h"

typedef struct {
    Radius eps;
    size_t count;
    Chain *curves; /* the curve A, and then the centre or the cores */
    bool holds;
} Containment;

Containment check_disk(void);
Containment check_keep_out(void);

#endif
