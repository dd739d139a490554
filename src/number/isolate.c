/* FLINT's root finder has no limit on its effort, and never ends for roots that are very close. */
#include "number/node.h"

enum { MAX_EFFORT = 12000000 };

/* This follows FLINT's own schedule, so it succeeds about when that would. */
bool field_roots_come_apart(const fmpz_poly_t squarefree) {
    fmpz_poly_t deflated;
    acb_poly_t rounded;
    fmpz_poly_init(deflated);
    acb_poly_init(rounded);
    arb_fmpz_poly_deflate(deflated, squarefree, arb_fmpz_poly_deflation(squarefree));
    slong degree = fmpz_poly_degree(deflated), effort = 0;
    acb_ptr roots = _acb_vec_init(degree);
    bool apart = degree < 2;
    for (slong bits = 64; !apart; bits *= 2) {
        slong steps = MIN_OF(4 * degree + 64, bits);
        effort +=
            steps * (degree * degree + 16) * (1 + bits / 512 * (slong)n_sqrt((ulong)bits / 128));
        if (effort > MAX_EFFORT)
            break;
        acb_poly_set_fmpz_poly(rounded, deflated, bits);
        apart =
            acb_poly_find_roots(roots, rounded, bits > 64 ? roots : NULL, steps, bits) == degree;
    }
    _acb_vec_clear(roots, degree);
    acb_poly_clear(rounded);
    fmpz_poly_clear(deflated);
    return apart;
}
