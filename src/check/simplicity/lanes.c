/* The proof that a curve is weakly simple. Each leg has a lane, which rises from right to left
 * among the legs along one segment. That orders the ends around each node. A pass joins two of them
 * by a chord, and no two chords may cross. */
#include <stdlib.h>

#include "check/simplicity/route.h"

typedef struct {
    End end;
    size_t lane;
} Laned;

/* By node, and then anticlockwise. */
static int compare_ends(const void *left, const void *right) {
    const Laned *a = left, *b = right;
    if (node_of(a->end) != node_of(b->end))
        return compare_counts(node_of(a->end), node_of(b->end));
    int order = compare_directions(a->end, b->end);
    if (order != 0)
        return order;
    return right_comes_first(a->end) ? compare_counts(a->lane, b->lane)
                                     : compare_counts(b->lane, a->lane);
}

/* Chords do not cross exactly if their ends nest like brackets. The ends at one node come together,
 * so if the chords there do not nest, some bracket stays open for good. */
static bool do_chords_nest(const Route *route, const Laned *ends, size_t count) {
    List open = {.at = allocate(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++) {
        size_t stop = ends[i].end.stop;
        if (!is_pass(route, stop))
            continue;
        if (open.count > 0 && open.at[open.count - 1] == stop)
            open.count--;
        else
            open.at[open.count++] = stop;
    }
    return open.count == 0;
}

void check_lanes(const Route *route) {
    Laned *ends = allocate(2 * leg_count(route), sizeof(Laned));
    size_t count = 0;
    expect_word("lanes");
    for (size_t leg = 0; leg < leg_count(route); leg++) {
        size_t lane = read_count();
        for (size_t stop = leg; stop <= leg + 1; stop++)
            ends[count++] = (Laned){{.route = route, .leg = leg, .stop = stop}, lane};
    }
    qsort(ends, count, sizeof(Laned), compare_ends);
    for (size_t i = 1; i < count; i++)
        require(compare_ends(&ends[i - 1], &ends[i]) != 0, "lanes",
                "two legs along one segment have the same lane");
    require(do_chords_nest(route, ends, count), "lanes-cross", "two passes through a node cross");
}
