#include "lang/eval/limits.h"

bool spend(Program *program, Place place, size_t steps) {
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

bool enter(Program *program, Place place) {
    if (program->nesting >= MAX_NESTING)
        return FAIL(program, place, "%s more than %d deep%s",
                    program->calls > 1 ? "calls nest" : "this nests", MAX_NESTING,
                    program->calls > 1 ? "; does the recursion end?" : "");
    if (!spend(program, place, 1))
        return false;
    program->nesting++;
    return true;
}

bool leave(Program *program, bool succeeded) {
    program->nesting--;
    return succeeded;
}
