/* How far each station of a cover can move, while all the others stay where they are. */
#ifndef BELAY_STATION_LEEWAY_H
#define BELAY_STATION_LEEWAY_H

#include "station/cover.h"

/* A range of positions, each of whose ends belongs to it or not. */
typedef struct {
    Position from, to;
    bool includes_from, includes_to;
} Leeway;

typedef VEC(Leeway) Leeways;

/* Appends for each station the longest range around it, from one of its neighbours to the other at
 * most, in which the cover stays valid and costs no more. At a neighbour, it is as if a pitch of
 * length 0 lay between the two. False, with nothing appended, if the cover is not valid. */
bool leeways_find(Leeways leeways[2], const Cover *cover, const Instance *instance);

#endif
