/* The definition of a cover, handed to Z3 as it stands: an oracle for tiny instances, and the peer
 * in the benchmark. It uses no rows, cells or schemes. */
#ifndef BELAY_TESTS_DIRECT_H
#define BELAY_TESTS_DIRECT_H

#include "geometry/chain.h"
#include "number/smt.h"

/* Whether a cover with k pitches exists, or Z3_L_UNDEF if Z3 does not tell within the seconds. */
Z3_lbool direct_decide(const Chain chains[2], Real eps, size_t k, double seconds);

#endif
