/* Gives exact positions to the stations that have no room. No margin helps those, so they are
 * *pinned*: to a breakpoint, or to the circle around a neighbour that is pinned already. */
#ifndef BELAY_STATION_REALISE_PINS_H
#define BELAY_STATION_REALISE_PINS_H

#include "station/realise/narrow.h"

/* Pins what it can of the slots whose ranges are tight. Returns how many slots have a pin now. */
size_t pins_add(Scheme *scheme, const Ranges *ranges, const Deadline *deadline);
/* Lists the first group of linked stations that still have no room, with the stations that bound
 * them. `inner` is for a narrower radius, and `outer` for a wider. */
void pins_find_trouble(Indices *group, const Scheme *scheme, const Ranges *inner,
                       const Ranges *outer);

#endif
