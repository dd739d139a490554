/* Weights for problems that are too large for the simplex method.
 *
 * The best weights solve a linear program, whose dual puts a fraction of a station, its *mass*, on
 * each cell. The primal-dual hybrid gradient method nudges both at once: a row gains weight while
 * it holds less than a whole station, and a cell gains mass while it is loaded above 1. A row is a
 * few runs, so with running sums a step costs the runs and the cells, and not their product. All
 * this is in floating point, and only a proposal for weights_measure. */
#ifndef BELAY_HITTING_ASCENT_H
#define BELAY_HITTING_ASCENT_H

#include "base/deadline.h"
#include "hitting/problem.h"

/* Makes the same rows on fewer cells: one for each maximal set of runs that overlap. `origins` gets
 * the old cells that each stands for. The greatest load is the same, for any weights. */
void ascent_compress(Problem *result, Runs *origins, const Problem *problem);

/* Improves the masses, by cell, and the weights, by row, from where they are. Every row has a cell,
 * and every cell a row. Returns the work done, in runs and cells visited. */
size_t ascent_run(double *masses, double *weights, const Problem *problem, size_t steps,
                  const Deadline *deadline);

/* Gives the problem whole weights that are near these in proportion, and load its cells evenly. */
void ascent_settle(Problem *problem, const double *weights);

#endif
