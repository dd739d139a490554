/* Stations on both chains. centres.h tells whether they really are a cover. */
#ifndef BELAY_STATION_COVER_H
#define BELAY_STATION_COVER_H

#include "station/instance.h"

/* The stations of each chain in order, from its start to its end. A chain that is one point has
 * that point twice. Pitch i runs from station i to station i + 1. */
typedef struct {
    Positions stations[2];
} Cover;

typedef struct {
    int side;
    size_t index;
} Pitch;

typedef VEC(Pitch) Pitches;

size_t cover_pitches(const Cover *cover);
/* The same under the plain terms; in general, the stations in cores. */
size_t cover_cost(const Cover *cover, const Instance *instance);
/* Adds the forced stations, and normalises. */
void cover_add_forced(Cover *cover, const Instance *instance);
/* Sorts the stations, drops repeats and adds the chains' ends. */
void cover_normalise(Cover *cover, const Chain chains[2]);
void cover_copy(Cover *result, const Cover *cover);
void cover_keep(const Cover *cover);
void cover_clear(Cover *cover);

/* Copies a cover from the chains as they were given. */
void cover_from_given(Cover *result, const Cover *given, const Instance *instance);
#endif
