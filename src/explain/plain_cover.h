/* A search may leave a station at a fraction of thirty digits, where a half would do. */
#ifndef BELAY_EXPLAIN_PLAIN_COVER_H
#define BELAY_EXPLAIN_PLAIN_COVER_H

#include "station/cover.h"

/* Moves such stations of a valid cover to simple fractions of their edges, where it stays valid. */
void cover_make_plain(Cover *cover, const Instance *instance);

#endif
