/* Claims about a path in the diagram of two chains, whose points are pairs of parameters. */
#ifndef BELAY_CHECK_FREE_SPACE_H
#define BELAY_CHECK_FREE_SPACE_H

#include "check/geometry/geometry.h"

typedef struct {
    Pair pair;  /* the chains may repeat vertices */
    Chain path; /* by parameters */
    bool is_free, is_staircase;
} PathClaims;

PathClaims check_path(void);

#endif
