/* Statements about the two distances that rest on the components of the free space. */
#ifndef BELAY_CERTIFICATE_COMPONENTS_H
#define BELAY_CERTIFICATE_COMPONENTS_H

#include "certificate/claimed.h"
#include "distance/distance.h"

/* Each searches at eps for the proofs of what is claimed. False, with nothing written, if a search
 * stops short. */
bool statement_of_weak(Statement *statement, const Distance *distance, Real eps, Claimed claimed);
bool statement_of_covering(Statement *statement, const Distance *distance, Real eps,
                           Claimed claimed);

#endif
