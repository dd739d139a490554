/* Logic with three values. A result is unknown unless what is known settles it. */
#ifndef BELAY_BASE_VERDICT_H
#define BELAY_BASE_VERDICT_H

#include <stdbool.h>

typedef enum { VERDICT_NO, VERDICT_YES, VERDICT_UNKNOWN } Verdict;

/* From what has been proved. */
static inline Verdict verdict_of(bool yes, bool no) {
    if (yes)
        return VERDICT_YES;
    return no ? VERDICT_NO : VERDICT_UNKNOWN;
}

static inline Verdict verdict_not(Verdict a) {
    return verdict_of(a == VERDICT_NO, a == VERDICT_YES);
}

static inline Verdict verdict_and(Verdict a, Verdict b) {
    return verdict_of(a == VERDICT_YES && b == VERDICT_YES, a == VERDICT_NO || b == VERDICT_NO);
}

static inline Verdict verdict_or(Verdict a, Verdict b) {
    return verdict_of(a == VERDICT_YES || b == VERDICT_YES, a == VERDICT_NO && b == VERDICT_NO);
}

static inline const char *verdict_word(Verdict verdict) {
    static const char *const words[] = {
        [VERDICT_YES] = "yes", [VERDICT_NO] = "no", [VERDICT_UNKNOWN] = "unknown"};
    return words[verdict];
}

#endif
