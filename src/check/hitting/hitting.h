/* The hitting-set problem, with no geometry: to choose sites so that every row has one. */
#ifndef BELAY_CHECK_HITTING_H
#define BELAY_CHECK_HITTING_H

#include "check/base/base.h"

typedef struct {
    uint64_t weight;
    List sites;
} Row;

/* No site is in rows that weigh more than `scale` together. A choice within the budget carries that
 * much for each of its sites, and `slack` is what that leaves beyond the rows' total weight. */
typedef struct {
    size_t row_count, site_count;
    Row *rows;
    uint64_t scale, slack;
    uint64_t *loads;  /* by site: the weight of its rows */
    size_t *in_order; /* the sites, in their order along the chains or the axes */
} Hitting;

/* Each of these shows that no choice is within the budget. */
void check_clauses(const Hitting *problem);
void check_sweep(const Hitting *problem);

#endif
