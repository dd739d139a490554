/* Claims about compatible axis-parallel segment covers. */
#ifndef BELAY_CHECK_SEGMENTS_H
#define BELAY_CHECK_SEGMENTS_H

#include "check/base/base.h"

enum { AXIS_X, AXIS_Y };

typedef struct {
    const char *words[2]; /* by axis, as they were written */
    size_t ranks[2];      /* by axis */
} SegmentEnd;

typedef struct {
    SegmentEnd ends[2];
} Segment;

typedef struct {
    size_t count;
    const Segment *segments;
    bool has_cover;
    size_t lower, upper; /* on the least one, if there is one */
} SegmentClaims;

/* Reads from the list of segments on. */
SegmentClaims check_segments(void);

#endif
