#include "number/isolate.h"

#include "number/node.h"

/* In the units of `effort_of`. More admits closer roots, and takes longer to refuse the rest. */
enum { MAX_EFFORT = 12000000 };

enum { FIRST_BITS = 64 };

/* Roughly the time for these steps of the root finder, each of which looks at all pairs of roots.
 */
static slong effort_of(slong steps, slong degree, slong bits) {
    slong per_operation = 1 + bits / 512 * (slong)n_sqrt((ulong)bits / 128);
    return steps * (degree * degree + 16) * per_operation;
}

/* This follows FLINT's own schedule, so it succeeds about when that would. */
bool isolate_roots(RealPool *pool, const fmpz_poly_t squarefree) {
    fmpz_poly_t deflated;
    acb_poly_t rounded;
    fmpz_poly_init(deflated);
    acb_poly_init(rounded);
    arb_fmpz_poly_deflate(deflated, squarefree, arb_fmpz_poly_deflation(squarefree));
    slong degree = fmpz_poly_degree(deflated), effort = 0;
    acb_ptr roots = _acb_vec_init(degree);
    bool apart = degree < 2;
    for (slong bits = FIRST_BITS; !apart; bits *= 2) {
        slong steps = MIN_OF(4 * degree + 64, bits);
        effort += effort_of(steps, degree, bits);
        if (effort > MAX_EFFORT)
            break;
        acb_poly_set_fmpz_poly(rounded, deflated, bits);
        acb_srcptr guesses = bits > FIRST_BITS ? roots : NULL;
        apart = acb_poly_find_roots(roots, rounded, guesses, steps, bits) == degree;
    }
    _acb_vec_clear(roots, degree);
    acb_poly_clear(rounded);
    fmpz_poly_clear(deflated);
    if (!apart)
        node_fault(pool, "the roots of a polynomial here are too close together to tell apart");
    return apart;
}
