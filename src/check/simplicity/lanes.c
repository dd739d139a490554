/* The proof that a curve is weakly simple. Each leg has a lane, which rises from right to left
 * among the legs along one segment. That orders the ends around each node. A pass joins two of them
 * by a chord, and no two chords may cross. */
#include <stdlib.h>

#include "check/simplicity/route.h"

typedef struct {
    End end;
    size_t lane;
} Laned;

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

void check_lanes(const Route *route) {
    size_t leg_count = route->stops.count - 1, count = 0;
    Laned *ends = allocate(2 * leg_count, sizeof(Laned));
    expect_word("lanes");
    for (size_t leg = 0; leg < leg_count; leg++) {
        size_t lane = read_count();
        ends[count++] = (Laned){{route, leg, leg}, lane};
        ends[count++] = (Laned){{route, leg, leg + 1}, lane};
    }
    qsort(ends, count, sizeof(Laned), compare_ends);
    for (size_t i = 1; i < count; i++)
        require(compare_ends(&ends[i - 1], &ends[i]) != 0, "lanes",
                "two legs along one segment have the same lane");
    /* Chords do not cross exactly if their ends nest like brackets. */
    List open = {0, allocate(count, sizeof(size_t))};
    for (size_t i = 0; i < count; i++) {
        size_t stop = ends[i].end.stop;
        if (!is_pass(route, stop))
            continue;
        if (open.count > 0 && open.at[open.count - 1] == stop)
            open.count--;
        else
            open.at[open.count++] = stop;
    }
    require(open.count == 0, "lanes-cross", "two passes through a node cross");
}
