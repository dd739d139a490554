#include "unit/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

int world_open(void **state) {
    World *world = mem_alloc(1, sizeof *world);
    world->pool = real_pool_new();
    world->program = program_new(world->pool, &(ProgramOptions){0});
    *state = world;
    return 0;
}

int world_close(void **state) {
    World *world = *state;
    bool faulted = real_pool_fault(world->pool) != NULL;
    program_free(world->program);
    arena_clear(&world->arena);
    real_pool_free(world->pool);
    mem_free(world);
    flint_cleanup_master();
    return faulted ? -1 : 0;
}

int cases(int usual) {
    const char *multiplier = getenv("BELAY_TEST_MULTIPLIER");
    return multiplier ? usual * (int)strtol(multiplier, NULL, 10) : usual;
}

slong draw(World *world, slong low, slong high) {
    world->random = world->random * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (slong)((world->random >> 24) % (uint64_t)(high - low + 1));
}

Point draw_point(World *world, slong size, slong denominator) {
    Real x = real_ratio(world->pool, draw(world, 0, size * denominator), (ulong)denominator);
    return (Point){x,
                   real_ratio(world->pool, draw(world, 0, size * denominator), (ulong)denominator)};
}

Real number(World *world, const char *expression) {
    Real result = NULL;
    Text error = {0};
    if (!program_number(&result, world->program, "test", expression, &error))
        fail_msg("%s", error.at);
    return result;
}

Chain curve(World *world, const char *expression) {
    Text source = {0}, error = {0};
    bool defined = scope_own(program_names(world->program), "C") != NULL;
    text_printf(&source, "%sC = %s;", defined ? "" : "let ", expression);
    if (!program_run_text(world->program, "test", source.at, &error))
        fail_msg("%s", error.at);
    text_clear(&source);
    return curve_chain(
        program_curve(world->program, scope_own(program_names(world->program), "C")->value));
}

Chain keep_chain(World *world, const Point *vertices, size_t count) {
    return curve_chain(curve_new(&world->arena, vertices, count));
}

static int exit_status(const char *command, const Text *input) {
    FILE *program = popen(command, "w");
    assert_non_null(program);
    fputs(input->at, program);
    int status = pclose(program);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int run_checker(const Text *certificate) {
    int status = exit_status("\"${BUILD:-.}/belay-check\" - >/dev/null", certificate);
    assert_int_equal(
        status,
        exit_status("\"${BUILD:-.}/tests/belay-check-unfiltered\" - >/dev/null", certificate));
    return status;
}
