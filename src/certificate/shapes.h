/* Statements about paths, disks, keep-out zones and simplicity. */
#ifndef BELAY_CERTIFICATE_SHAPES_H
#define BELAY_CERTIFICATE_SHAPES_H

#include "certificate/question.h"
#include "certificate/writer.h"
#include "geometry/free_space.h"
#include "geometry/simplicity.h"

/* Each subject is as its topic has it. `outside` is a place where the path leaves the free space,
 * or NULL if it does not. */
void statement_of_path(Statement *statement, const Subject *subject, const Leash *outside);
void statement_of_disk(Statement *statement, const Subject *subject, bool holds);
void statement_of_zone(Statement *statement, const Subject *subject, bool holds);
void statement_of_simple(Statement *statement, Chain chain, bool holds);
/* The answer must be known. */
void statement_of_weakly_simple(Statement *statement, Chain chain, const Simplicity *found);

#endif
