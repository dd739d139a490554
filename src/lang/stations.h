/* A cover's stations on the curves that the user gave.
 *
 * The search sees other chains than those: a tile's strands are joined end to end, each end of a
 * zone becomes a vertex, and repeated vertices are dropped. This file goes between the two. */
#ifndef BELAY_LANG_STATIONS_H
#define BELAY_LANG_STATIONS_H

#include "lang/value.h"
#include "station/leeway.h"

typedef struct {
    const Curve *on;
    size_t strand; /* of a tile, counted from 0 */
    Position at;
    bool is_counted; /* it is in a core */
    Leeway leeway;   /* which never includes another station */
} Station;

typedef struct {
    VEC(Station) of[2];
    bool has_leeways;
} Stations;

/* With an eps, and if the cover is valid there, the stations get their leeways. It may be NULL. */
void stations_list(Stations *stations, const WrittenCover *written, Real eps);
void stations_clear(Stations *stations);

/* Takes a cover from the instance that was made of the curves and terms of `blank`. */
const WrittenCover *written_from_search(Arena *arena, const WrittenCover *blank,
                                        const Instance *instance, const Cover *cover);
/* Its pitches; or for a tile, its stations in the cores. */
size_t written_cost(const WrittenCover *written);
/* Whether it is a cover under its own terms. */
bool written_is_valid(const WrittenCover *written, Real eps);
/* The cover and its terms as the search would see them. eps may be NULL. Clear both results. */
void written_to_search(Instance *instance, Cover *cover, const WrittenCover *written, Real eps);

#endif
