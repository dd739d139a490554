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

/* For each pitch, a station of the other chain whose disk holds it, or NONE. A pitch that needs no
 * centre has 0. */
typedef struct {
    Indices of[2];
    Pitches uncovered;
} Centres;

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

/* Whether every pitch has a centre. The chains may repeat vertices. */
bool cover_check(Centres *centres, const Cover *cover, const Chain chains[2], Radius eps);
/* Whether every pitch that needs a centre under the instance's terms has one. */
bool cover_find_centres(Centres *centres, const Cover *cover, const Instance *instance);
/* Whether, besides, it has every forced station and no forbidden one. */
bool cover_is_valid(const Cover *cover, const Instance *instance);
void centres_clear(Centres *centres);

/* Says which station comes nearest to holding an uncovered pitch, and by how much it fails. */
void cover_explain(Text *out, const Cover *cover, const Chain chains[2], const char *const names[2],
                   Radius eps, Pitch pitch);

/* Writes "cover C = cover(P, [...], Q, [...]);" with parameters on the chains as they were given.
 */
void cover_write(Text *out, const Cover *cover, const Instance *instance);
/* Copies a cover from the chains as they were given. */
void cover_from_given(Cover *result, const Cover *given, const Instance *instance);
/* Lists the stations as points, if they are few, on a new line for each chain. Those outside the
 * cores are in brackets. */
void cover_describe(Text *out, const Cover *cover, const Instance *instance);

/* Removes stations that a cover can do without. Anything but a cover stays as it is. */
void cover_drop_spares(Cover *cover, const Instance *instance);

#endif
