#include "segment/segments.h"

static Real coordinate(Point point, int axis) {
    return axis == AXIS_X ? point.x : point.y;
}

static bool is_in_unit_square(Point point) {
    for (int axis = 0; axis < 2; axis++)
        if (real_sign(coordinate(point, axis)) < 0 || real_cmp_int(coordinate(point, axis), 1) > 0)
            return false;
    return true;
}

bool segments_add(Segments *segments, Segment segment) {
    bool is_parallel =
        real_cmp(segment.from.x, segment.to.x) == 0 || real_cmp(segment.from.y, segment.to.y) == 0;
    if (!is_parallel || !is_in_unit_square(segment.from) || !is_in_unit_square(segment.to))
        return false;
    VEC_PUSH(segments->given, segment);
    return true;
}

static int compare_reals(const void *a, const void *b) {
    return real_cmp(*(const Real *)a, *(const Real *)b);
}

static int compare_spans(const void *left, const void *right) {
    const AxisSpan *a = left, *b = right;
    if (a->level != b->level)
        return a->level < b->level ? -1 : 1;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    return 0;
}

static size_t rank_of(const Segments *s, Point point, int axis) {
    size_t low = 0, high = s->coordinates[axis].len - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (real_cmp(s->coordinates[axis].at[middle], coordinate(point, axis)) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void find_coordinates(Segments *s, RealPool *pool, int axis) {
    Reals *all = &s->coordinates[axis];
    VEC_PUSH(*all, real_int(pool, 0));
    VEC_PUSH(*all, real_int(pool, 1));
    for (size_t i = 0; i < s->given.len; i++) {
        VEC_PUSH(*all, coordinate(s->given.at[i].from, axis));
        VEC_PUSH(*all, coordinate(s->given.at[i].to, axis));
    }
    mem_sort(all->at, all->len, sizeof(Real), compare_reals);
    size_t kept = 1;
    for (size_t i = 1; i < all->len; i++)
        if (real_cmp(all->at[kept - 1], all->at[i]) != 0)
            all->at[kept++] = all->at[i];
    all->len = kept;
}

/* Segments on one line that touch or overlap make one span. */
static void merge_spans(Segments *s, int axis) {
    VEC_SORT(s->spans[axis], compare_spans);
    AxisSpan *spans = s->spans[axis].at;
    size_t kept = 0;
    for (size_t i = 0; i < s->spans[axis].len; i++) {
        AxisSpan *last = kept > 0 ? &spans[kept - 1] : NULL;
        if (last && last->level == spans[i].level && last->to >= spans[i].from)
            last->to = MAX_OF(last->to, spans[i].to);
        else
            spans[kept++] = spans[i];
    }
    s->spans[axis].len = kept;
}

static void find_spans(Segments *s, int axis) {
    for (size_t i = 0; i < s->given.len; i++) {
        Segment given = s->given.at[i];
        size_t a = rank_of(s, given.from, axis), b = rank_of(s, given.to, axis);
        if (a != b)
            VEC_PUSH(s->spans[axis], (AxisSpan){.level = rank_of(s, given.from, other_axis(axis)),
                                                .from = MIN_OF(a, b),
                                                .to = MAX_OF(a, b)});
    }
    merge_spans(s, axis);
}

void segments_prepare(Segments *segments, RealPool *pool) {
    for (int axis = 0; axis < 2; axis++)
        find_coordinates(segments, pool, axis);
    for (int axis = 0; axis < 2; axis++)
        find_spans(segments, axis);
}

void segments_clear(Segments *segments) {
    VEC_CLEAR(segments->given);
    for (int axis = 0; axis < 2; axis++) {
        VEC_CLEAR(segments->coordinates[axis]);
        VEC_CLEAR(segments->spans[axis]);
    }
}
