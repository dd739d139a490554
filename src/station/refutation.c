#include "station/refutation.h"

void refutation_keep(const Refutation *refutation) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < refutation->breakpoints[side].len; i++)
            position_keep(refutation->breakpoints[side].at[i]);
}

void refutation_clear(Refutation *refutation) {
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(refutation->breakpoints[side]);
    VEC_CLEAR(refutation->rows);
    VEC_CLEAR(refutation->sites);
    derivation_clear(&refutation->derivation);
}
