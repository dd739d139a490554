/* The least segment cover is a least hitting set of its gaps, found as for stations. */
#ifndef BELAY_SEGMENT_LEAST_H
#define BELAY_SEGMENT_LEAST_H

#include "base/deadline.h"
#include "segment/cover.h"

/* Narrows the bounds of the approximation; they meet unless it runs out of room or time. */
void segment_cover_least(SegmentCover *cover, const Segments *segments, const Deadline *deadline);

#endif
