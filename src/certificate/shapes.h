/* Statements about paths, disks, keep-out zones, simplicity and written covers. */
#ifndef BELAY_CERTIFICATE_SHAPES_H
#define BELAY_CERTIFICATE_SHAPES_H

#include "certificate/question.h"
#include "geometry/free_space.h"
#include "geometry/simplicity.h"
#include "station/certificate.h"

/* Each subject is as its topic has it. `outside` is a place where the path leaves the free space,
 * or NULL if it does not. */
void statement_of_path(Statement *statement, const Subject *subject, const Leash *outside);
void statement_of_disk(Statement *statement, const Subject *subject, bool holds);
void statement_of_zone(Statement *statement, const Subject *subject, bool holds);
void statement_of_simple(Statement *statement, Chain chain, bool holds);
/* The answer must be known. */
void statement_of_weakly_simple(Statement *statement, Chain chain, const Simplicity *found);
/* That the stations are a cover of the instance, or which of their pitches has no centre. */
void statement_of_stations(Statement *statement, const Instance *instance, const Cover *cover);

#endif
