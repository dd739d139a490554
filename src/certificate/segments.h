/* The statement about a segment cover. */
#ifndef BELAY_CERTIFICATE_SEGMENTS_H
#define BELAY_CERTIFICATE_SEGMENTS_H

#include "certificate/writer.h"
#include "segment/cover.h"

void statement_of_segments(Statement *statement, const SegmentCover *cover,
                           const Segments *segments);

#endif
