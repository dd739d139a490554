/* The formula whose models are the ways to pull a chain's overlaps apart.
 *
 * Each two steps of one bundle have a variable, which says whether the first lies to the right of
 * the second, seen from the bundle's lesser node. The first clauses make that a linear order on
 * each bundle. The rest keep any two passes through a node from crossing, where a pass is a stop
 * with the steps before and after it. */
#ifndef BELAY_GEOMETRY_ORDERS_H
#define BELAY_GEOMETRY_ORDERS_H

#include "geometry/strands.h"
#include "sat/cnf.h"

typedef struct {
    size_t of[2];
} IndexPair;

typedef VEC(IndexPair) IndexPairs;

typedef struct {
    const Strands *strands;
    Cnf cnf;
    int *first_variable; /* by bundle */
    size_t *index;       /* by step, among its bundle's */
    size_t transitive;   /* how many clauses there are of the first kind */
    IndexPairs stops;    /* by clause of the second kind */
} Orders;

/* False, with nothing to clear, if the formula would be too large. */
bool orders_init(Orders *orders, const Strands *strands);
void orders_clear(Orders *orders);
/* The literal for "step a lies to the right of step b". They are two steps of one bundle. */
int orders_right_of(const Orders *orders, size_t a, size_t b);
/* Appends the two steps of each variable, from 1 on. */
void orders_list_variables(IndexPairs *out, const Orders *orders);
/* The stops whose passes a clause keeps apart, or NONE twice for one of transitivity. */
IndexPair orders_stops(const Orders *orders, size_t clause);

#endif
