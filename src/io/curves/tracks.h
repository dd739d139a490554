/* Which rows of a table belong to one curve. A column tells that by its labels: one value for each
 * curve. Such a column is known by the user's word or by its name; any other that might be one gets
 * a question. */
#ifndef BELAY_IO_CURVES_TRACKS_H
#define BELAY_IO_CURVES_TRACKS_H

#include "io/curves/columns.h"
#include "io/curves/groups.h"

typedef struct {
    size_t column;
    Separation separation;
    LabelRuns runs;
} Watch;

typedef struct {
    VEC(Watch) watches;
    bool is_given; /* they are those of --split */
    size_t rows;
} Tracks;

/* Picks the columns to watch. Clear the tracks in any case. */
bool tracks_init(Tracks *tracks, const Table *table);
/* For each row in turn, which must have given one vertex. */
void tracks_add_row(Tracks *tracks, const Fields *row);
/* Ends the curves among the vertices, and brings together those of each. */
bool tracks_separate(const Tracks *tracks, Table *table);
void tracks_clear(Tracks *tracks);

#endif
