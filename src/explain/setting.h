/* What a proof is about: the curves, their cores, and the stations that are forced or forbidden. */
#ifndef BELAY_EXPLAIN_SETTING_H
#define BELAY_EXPLAIN_SETTING_H

#include "explain/prose.h"

/* Adds the positions that the setting will speak of. */
void setting_name(Spots *spots, const Instance *instance);
void setting_tell(Prose *prose, const Instance *instance);
/* Whether the count is of stations in cores, as for a tile, and not of all the pitches. */
bool setting_has_cores(const Instance *instance);
/* Whether the terms forbid a station anywhere on a strand. */
bool setting_forbids(const Instance *instance);

#endif
