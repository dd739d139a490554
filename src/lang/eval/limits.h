/* The limits on the steps, the nesting and the memory of a run. docs/limits.md lists them.
 *
 * A step is the work of evaluating one node of the syntax tree, or of visiting one item of a list.
 * Most work that does more in one go pays for it with `spend`, though `keeps_out` and `tiled` do
 * not. So a file that would never end is stopped at the same place on every machine. A search pays
 * only for being set up, since the deadline stops it.
 *
 * Every price, here or beside its one use, is a rough estimate, and all make the same trade. If
 * one is raised, a large but honest file is refused sooner. If it is lowered, a runaway file takes
 * longer to stop. */
#ifndef BELAY_LANG_EVAL_LIMITS_H
#define BELAY_LANG_EVAL_LIMITS_H

#include <assert.h>

#include "lang/eval/state.h"

enum {
    MAX_STEPS = 50000000,
    MAX_NESTING = 2000,                  /* which keeps the recursion within the C stack */
    MAX_NUMBER_WEIGHT = REAL_MAX_DIGITS, /* as real_weight counts it */
};

enum {
    STEPS_TO_SET_UP = 100, /* a geometric question or the report of a claim, however small */
    /* These three are for each vertex or segment, */
    STEPS_TO_PREPARE = 4,  /* that is made ready for a question, */
    STEPS_TO_MEASURE = 8,  /* whose distance from a point is worked out, */
    STEPS_TO_ARRANGE = 16, /* or that is set against others, as in a free-space diagram. */
    /* Some work takes no arithmetic: copying a byte, or looking at the name of a mark. */
    TRIFLES_PER_STEP = 8,
};

static inline size_t steps_of_question(size_t vertices) {
    return STEPS_TO_SET_UP + STEPS_TO_PREPARE * vertices;
}

/* Counts work, and fails if the run is past a limit or the numbers have a fault. */
bool spend(Program *program, Place place, size_t steps);

/* The same, with no work to count. */
static inline bool check_limits(Program *program, Place place) {
    return spend(program, place, 0);
}

/* These two bracket anything that recurses, as in `enter(...) && leave(program, work(...))`. The
 * first takes a step, and the second passes on whether the work succeeded. */
bool enter(Program *program, Place place);

static inline bool leave(Program *program, bool succeeded) {
    assert(program->nesting > 0);
    program->nesting--;
    return succeeded;
}

#endif
