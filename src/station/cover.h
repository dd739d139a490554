/* Covers, and the exact test that every "yes" passes. */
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

/* For each pitch, a station of the other chain whose disk holds it, or NONE. */
typedef struct {
    Indices of[2];
    Pitches uncovered;
} Centres;

size_t cover_pitches(const Cover *cover);
/* Sorts the stations, drops repeats and adds the chains' ends. */
void cover_normalise(Cover *cover, const Chain chains[2]);
void cover_copy(Cover *result, const Cover *cover);
void cover_keep(const Cover *cover);
void cover_clear(Cover *cover);

/* Whether every pitch has a centre. The chains may repeat vertices. */
bool cover_check(Centres *centres, const Cover *cover, const Chain chains[2], Radius eps);
bool cover_is_valid(const Cover *cover, const Instance *instance);
void centres_clear(Centres *centres);

/* Says which station comes nearest to holding an uncovered pitch, and by how much it fails. */
void cover_explain(Text *out, const Cover *cover, const Chain chains[2], const char *const names[2],
                   Radius eps, Pitch pitch);

/* Removes stations that a valid cover can do without. */
void cover_drop_spares(Cover *cover, const Instance *instance);

#endif
