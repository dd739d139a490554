/* The hitting-set problem, with no geometry: to choose sites so that every row has one. */
#ifndef BELAY_CHECK_HITTING_H
#define BELAY_CHECK_HITTING_H

#include "check/base/base.h"

typedef struct {
    uint64_t weight;
    List sites; /* each once */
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

/* Both proofs take a load from the scale, which must not wrap around. */
static inline bool hitting_is_sound(const Hitting *problem) {
    for (size_t site = 0; site < problem->site_count; site++)
        if (problem->loads[site] > problem->scale || problem->in_order[site] >= problem->site_count)
            return false;
    for (size_t row = 0; row < problem->row_count; row++)
        for (size_t i = 0; i < problem->rows[row].sites.count; i++)
            if (problem->rows[row].sites.at[i] >= problem->site_count)
                return false;
    return true;
}

/* Each of these shows that no choice is within the budget. */
void check_clauses(const Hitting *problem);
void check_sweep(const Hitting *problem);

#endif
