/* Runs the sweeps of the refining route, and decides what to do when one runs out of room.
 *
 * There are two remedies. Where the instance is small and its bounds are close, fresh weights from
 * CLP prune the next sweep. Elsewhere two kinds of sweep take turns at the tangles: one leaves out
 * rows, which costs the lower bound little, and the other drops states, but still hits every row.
 * Each remedy has its own room, which doubles when it fails: the first needs a whole sweep to be of
 * any use, whereas the second makes headway with a small table, and runs far more often. */
#ifndef BELAY_STATION_SEARCH_SWEEPER_H
#define BELAY_STATION_SEARCH_SWEEPER_H

#include "station/search/search.h"

typedef struct {
    Search *search;
    size_t room_with_weights, room_for_turns; /* in states */
    uint64_t work;                            /* of all sweeps so far */
    size_t doublings;                         /* of either */
    bool drops_states;                        /* at its next turn */
    size_t gap, stalls; /* between the bounds, and for how many cramped sweeps it has stood */
} Sweeper;

Sweeper sweeper_of(Search *search);
/* Raises the lower bound if it can. True, with the cells, if it has found fewer stations than the
 * best cover's for the search's rows. The caller clears the cells in any case. */
bool sweeper_run(Indices *cells, Sweeper *sweeper);

#endif
