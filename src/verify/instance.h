/* Whether a verified equivalence is about a user's own formula and instance. */
#ifndef BELAY_VERIFY_INSTANCE_H
#define BELAY_VERIFY_INSTANCE_H

#include "sat/cnf.h"
#include "verify/evidence.h"

/* These append how the statement differs, such as "its k is 5, and not 6", and then return false.
 */

/* It must have the same clauses, in the same order and as they were written. */
bool exhibit_has_formula(Text *difference, const Exhibit *exhibit, const Cnf *formula);
/* One with a formula must have the program's k, and its eps, which is 1 if it defines none. */
bool exhibit_has_instance(Text *difference, const Exhibit *exhibit, Program *program);

/* Whether the question is if the statement's k pitches suffice, on its curves and at its eps. The
 * statement must have been found by the subject's chains. */
bool exhibit_is_asked_budget(const Exhibit *exhibit, const Subject *subject,
                             const Question *question);
/* Whether a claim reads as belay reduce writes it. Any more to it could change what it says. */
bool claim_reads_as_budget(const Claim *claim);

#endif
