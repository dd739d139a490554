#ifndef BELAY_BASE_VERDICT_H
#define BELAY_BASE_VERDICT_H

#include <stdbool.h>

typedef enum { VERDICT_NO, VERDICT_YES, VERDICT_UNKNOWN } Verdict;

/* From what has been proved. */
static inline Verdict verdict_of(bool yes, bool no) {
    return yes ? VERDICT_YES : no ? VERDICT_NO : VERDICT_UNKNOWN;
}

#endif
