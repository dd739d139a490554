/* The exact test that every "yes" passes: finding a centre for each pitch. */
#ifndef BELAY_STATION_CENTRES_H
#define BELAY_STATION_CENTRES_H

#include "station/cover.h"

/* For each pitch, a station of the other chain whose disk holds it, or NONE. A pitch that needs no
 * centre has 0. */
typedef struct {
    Indices of[2];
    Pitches uncovered;
} Centres;

/* Whether every pitch has a centre. The chains may repeat vertices. */
bool cover_check(Centres *centres, const Cover *cover, const Chain chains[2], Radius eps);
/* Whether every pitch that needs a centre under the instance's terms has one. */
bool cover_find_centres(Centres *centres, const Cover *cover, const Instance *instance);
/* Whether, besides, it has every forced station and no forbidden one. */
bool cover_is_valid(const Cover *cover, const Instance *instance);
void centres_clear(Centres *centres);

/* Removes stations that a cover can do without. Anything but a cover stays as it is. */
void cover_drop_spares(Cover *cover, const Instance *instance);

#endif
