/* The state that the routes of the search share. A route proves nothing by itself: it offers
 * covers and refutations here, and the best of each is kept. */
#ifndef BELAY_STATION_SEARCH_SEARCH_H
#define BELAY_STATION_SEARCH_SEARCH_H

#include "hitting/matrix.h"
#include "hitting/weights.h"
#include "station/grid/rows.h"
#include "station/search/solve.h"

/* A greedy step is rounded by about one part in two to the power of this. More gives longer
 * numbers, and saves a pitch only on very long chains. */
enum { GREEDY_BITS = 10 };

typedef struct {
    const Instance *instance;
    Goal goal;
    const SolveOptions *options;
    const SearchLimits *limits;
    const Deadline *deadline;
    Solution *solution;
    Positions pinches[2];
    Lanes lanes;
    Grid grid;
    Rows rows; /* those that have mattered so far, with the best weights known */
} Search;

/* A refutation counts the stations besides the given ones, and a solution counts pitches. */
static inline size_t search_pitches_of(const Search *search, size_t stations) {
    return stations + search->instance->fixed;
}

static inline size_t search_stations_of(const Search *search, size_t pitches) {
    assert(pitches >= search->instance->fixed);
    return pitches - search->instance->fixed;
}

/* Whether the goal is reached or the search has to stop. Reports progress otherwise. */
bool search_done(Search *search, const char *stage);
/* Commits the grid's pending breakpoints. False if the search has to stop. */
bool search_commit(Search *search);

/* These take over their argument, and keep it if it improves a bound. A cover is checked first. */
void search_offer_cover(Search *search, Cover *cover);
void search_offer_refutation(Search *search, Refutation *refutation);
/* Whether a proof that this many stations are needed, besides the given ones, would be kept. */
bool search_would_gain(const Search *search, size_t stations);
/* Completes any normalised stations to a cover, greedily; and the same, offering it. */
bool search_complete(const Search *search, Cover *stations, size_t limit);
void search_offer_completion(Search *search, Cover *stations, size_t limit);
/* Offers the separable bound with its proof, and the cover that comes with it: both bounds of the
 * 2-approximation. It does nothing unless the terms are plain and the disks closed. */
void search_offer_separable(Search *search);
/* Offers the bound that the weights of the set prove, and returns them. */
Weights search_offer_weights(Search *search, const RowSet *set);

/* The matrix of a set, over the cells that the terms allow or only the breakpoints among them.
 * False if it is too large; clear it in any case. */
bool search_matrix(Matrix *matrix, const Search *search, const RowSet *set);
bool search_matrix_of_breakpoints(Matrix *matrix, const Search *search, const RowSet *set);
/* If the terms leave a row of the matrix no site, records that no cover exists, and returns true.
 */
bool search_find_empty_row(Search *search, const RowSet *set, const Matrix *matrix);

/* Sorts cells, and adds the given ones. */
void search_add_given(const Search *search, Indices *cells);

#endif
