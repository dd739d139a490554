/* Covers as source, and in words. */
#ifndef BELAY_STATION_COVER_TEXT_H
#define BELAY_STATION_COVER_TEXT_H

#include "station/cover.h"

/* Says which station comes nearest to holding an uncovered pitch, and by how much it fails. */
void cover_explain(Text *out, const Cover *cover, const Chain chains[2], const char *const names[2],
                   Radius eps, Pitch pitch);

/* Writes "cover C = cover(P, [...], Q, [...]);" with parameters on the chains as they were given.
 */
void cover_write(Text *out, const Cover *cover, const Instance *instance);
/* Lists the stations as points, if they are few, on a new line for each chain. Those outside the
 * cores are in brackets. */
void cover_describe(Text *out, const Cover *cover, const Instance *instance);

#endif
