/* What the unit tests share. Property tests are seeded; BELAY_TEST_MULTIPLIER runs more cases. */
#ifndef BELAY_TESTS_SUPPORT_H
#define BELAY_TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "lang/program.h"

typedef struct {
    RealPool *pool;
    Program *program;
    Arena arena; /* for the chains that a test keeps */
    uint64_t random;
} World;

int world_open(void **state);
/* Also fails the test if the pool has a fault. */
int world_close(void **state);

#define WORLD_TEST(test) cmocka_unit_test_setup_teardown(test, world_open, world_close)

int cases(int usual);
/* From low to high, inclusive. */
slong draw(World *world, slong low, slong high);
/* A point whose coordinates are multiples of 1/denominator from 0 to size. */
Point draw_point(World *world, slong size, slong denominator);

/* Values written in the language. */
Real number(World *world, const char *expression);
Chain curve(World *world, const char *expression);
/* A chain that lives as long as the world. */
Chain keep_chain(World *world, const Point *vertices, size_t count);

/* Runs belay-check on the text of a certificate, with and without its filters, and returns the
 * exit status of both. */
int run_checker(const Text *certificate);

#endif
