/* Statements about distances, moves and cuttings. */
#ifndef BELAY_CERTIFICATE_DISTANCES_H
#define BELAY_CERTIFICATE_DISTANCES_H

#include "certificate/writer.h"
#include "distance/distance.h"
#include "measure/rock.h"

/* Whether belay has a proof of how the distance compares with eps, which has been decided. It lacks
 * one for some lower bounds of the distances with a k. */
bool distance_can_state(Distance *distance, Relation relation, Real eps);
/* A statement from which the comparison, or its opposite, follows. False, with nothing written, if
 * there is none or the deadline passed. That a distance with a k equals eps takes two: ask for <=
 * and >=. */
bool statement_of_comparison(Statement *statement, Distance *distance, Relation relation, Real eps);
/* A certificate of whether the distance is at most an eps that was decided; or for NULL, of its
 * best upper bound. Fails likewise. */
bool distance_certify(Text *out, Distance *distance, Real eps);

/* That the Hausdorff distance is less than the instance's eps, under its terms. Fails likewise. */
bool statement_of_nearness(Statement *statement, const Instance *instance,
                           const SolveOptions *options);
/* The bounds of a climb that kept its proof. */
void statement_of_climb(Statement *statement, const Chain chains[2], Real eps, const Climb *climb);
/* That no piece is further than eps from its partner, and that the piece `worst` is that far unless
 * it is NONE. Fails at the deadline. */
bool statement_of_cutting(Statement *statement, const Chain chains[2], const Cutting *cutting,
                          Real eps, size_t worst, const Deadline *deadline);

#endif
