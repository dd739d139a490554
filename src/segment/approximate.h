/* The paper's 2-approximation of the least segment cover. */
#ifndef BELAY_SEGMENT_APPROXIMATE_H
#define BELAY_SEGMENT_APPROXIMATE_H

#include "segment/cover.h"

void segment_cover_approximate(SegmentCover *cover, const Segments *segments);

#endif
