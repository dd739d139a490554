/* The state that the two routes of the search share. */
#ifndef BELAY_STATION_SEARCH_SEARCH_H
#define BELAY_STATION_SEARCH_SEARCH_H

#include "station/realise/realise.h"
#include "station/search/solve.h"

enum { MAX_BREAKPOINTS = 3000000, MAX_GREEDY_PITCHES = 1000000, GREEDY_BITS = 10 };

typedef struct {
    const Instance *instance;
    Goal goal;
    const SolveOptions *options;
    const Deadline *deadline;
    Solution *solution;
    Positions pinches[2];
    Lanes lanes;
    Grid grid;
    Rows rows; /* those that have mattered so far, with the best weights known */
} Search;

/* Whether the goal is reached or the search has to stop. Reports progress otherwise. */
bool search_done(Search *search, const char *stage);
/* Commits the grid's pending breakpoints. False if the search has to stop. */
bool search_commit(Search *search);

/* These take over their argument, and keep it if it improves a bound. A cover is checked first. */
void search_offer_cover(Search *search, Cover *cover);
void search_offer_refutation(Search *search, Refutation *refutation);
/* Completes any normalised stations to a cover, greedily; and the same, offering it. */
bool search_complete(const Search *search, Cover *stations, size_t limit);
void search_offer_completion(Search *search, Cover *stations, size_t limit);
/* Offers the bound that the weights of the set prove, and returns them. */
Weights search_offer_weights(Search *search, const RowSet *set);

/* If the terms leave a row of the matrix no site, records that no cover exists, and returns true.
 */
bool search_find_empty_row(Search *search, const RowSet *set, const Matrix *matrix);

/* Sorts cells, and adds the given ones. */
void search_add_given(const Search *search, Indices *cells);

/* For gadgets: every row on an exact grid, weights from a linear program, and SAT for the rest.
 * It does nothing for an instance with few ties. */
void search_tight_route(Search *search);
/* For anything: sweeps over the rows that matter, and refines where the result is no real cover. */
void search_refining_route(Search *search);

#endif
