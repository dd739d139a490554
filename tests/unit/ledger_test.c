/* The ledger holds what was added and not removed, whatever the order. */
#include "base/ledger.h"
#include "unit/support.h"

enum { PLACES = 3000 };

/* Each address is that of its own count. */
static void count_down(void *block) {
    int *count = block;
    --*count;
}

static void it_agrees_with_a_count_for_each_address(void **state) {
    for (int round = 0; round < cases(10); round++) {
        int *counts = mem_alloc(PLACES, sizeof *counts);
        Ledger ledger = {0};
        size_t total = 0;
        slong places = draw(*state, 1, PLACES);
        for (int step = 0; step < 4 * PLACES; step++) {
            int *count = &counts[draw(*state, 0, places - 1)];
            if (*count < 2 && draw(*state, 0, 1) == 0) {
                assert_true(ledger_add(&ledger, count));
                ++*count;
                total++;
            } else {
                ledger_remove(&ledger, (uintptr_t)count);
                if (*count > 0) {
                    --*count;
                    total--;
                }
            }
            assert_int_equal(ledger.count, total);
        }
        ledger_clear(&ledger, count_down);
        for (size_t i = 0; i < PLACES; i++)
            assert_int_equal(counts[i], 0);
        mem_free(counts);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {WORLD_TEST(it_agrees_with_a_count_for_each_address)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
