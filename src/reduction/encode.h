/* From an assignment to a cover of the instance, in which each variable has that phase. */
#ifndef BELAY_REDUCTION_ENCODE_H
#define BELAY_REDUCTION_ENCODE_H

#include "reduction/reduction.h"

typedef struct {
    Verdict verdict;     /* whether there is one within the budget */
    size_t pitches;      /* for yes */
    const char *stopped; /* for unknown, unless the pool has a fault */
} Encoding;

/* If it finds the cover, this appends it to the instance's source, with a claim. Variables that the
 * assignment leaves out may take either phase. */
Encoding encode_assignment(Text *source, const Reduction *reduction, const Literals *assignment,
                           const SolveOptions *options);

#endif
