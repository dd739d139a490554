/* Claims about compatible axis-parallel segment covers. */
#ifndef BELAY_CHECK_SEGMENTS_H
#define BELAY_CHECK_SEGMENTS_H

#include "check/base/base.h"

typedef struct {
    size_t count;
    const char **words; /* x y x y for each segment */
    bool has_cover;
    size_t lower, upper; /* on the least one, if there is one */
} SegmentClaims;

/* Reads from the list of segments on. */
SegmentClaims check_segments(void);

#endif
