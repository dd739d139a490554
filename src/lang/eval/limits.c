#include "lang/eval/limits.h"

bool spend(Program *program, Place place, size_t steps) {
    /* A huge price is cut down, so that the count cannot wrap round. */
    program->steps += MIN_OF(steps, MAX_STEPS + 1U);
    const char *fault = real_pool_fault(program->pool);
    if (fault)
        return FAIL(program, place, "%s", fault);
    if (program->steps > MAX_STEPS)
        return FAIL(program, place, "the file takes more than %d steps to evaluate", MAX_STEPS);
    if (program->arena.bytes > MAX_ARENA_BYTES)
        return FAIL(program, place, "the file's values need more than %d MiB of memory",
                    MAX_ARENA_MIB);
    const char *excess = real_pool_excess(program->pool, program->pool_bytes, program->arena.bytes);
    if (excess)
        return FAIL(program, place, "the file's values and numbers %s", excess);
    return true;
}

static bool fail_too_deep(Program *program, Place place) {
    if (program->calls > 1)
        return FAIL(program, place, "calls nest more than %d deep; does the recursion end?",
                    MAX_NESTING);
    return FAIL(program, place, "this nests more than %d deep", MAX_NESTING);
}

bool enter(Program *program, Place place) {
    if (program->nesting >= MAX_NESTING)
        return fail_too_deep(program, place);
    if (!spend(program, place, 1))
        return false;
    program->nesting++;
    return true;
}
