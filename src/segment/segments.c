#include "segment/segments.h"

static Real coordinate(Point point, int axis) {
    return axis ? point.y : point.x;
}

bool segments_add(Segments *segments, Segment segment) {
    bool fits =
        real_cmp(segment.from.x, segment.to.x) == 0 || real_cmp(segment.from.y, segment.to.y) == 0;
    for (int i = 0; i < 4; i++) {
        Real x = coordinate(i < 2 ? segment.from : segment.to, i % 2);
        fits = fits && real_sign(x) >= 0 && real_cmp_int(x, 1) <= 0;
    }
    if (fits)
        VEC_PUSH(segments->given, segment);
    return fits;
}

static int compare_reals(const void *a, const void *b) {
    return real_cmp(*(const Real *)a, *(const Real *)b);
}

static int compare_spans(const void *left, const void *right) {
    const AxisSpan *a = left, *b = right;
    return a->level != b->level ? (a->level < b->level ? -1 : 1)
                                : (a->from > b->from) - (a->from < b->from);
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

static void find_spans(Segments *s, int axis) {
    for (size_t i = 0; i < s->given.len; i++) {
        Segment given = s->given.at[i];
        size_t a = rank_of(s, given.from, axis), b = rank_of(s, given.to, axis);
        if (a != b)
            VEC_PUSH(s->spans[axis],
                     (AxisSpan){rank_of(s, given.from, !axis), MIN_OF(a, b), MAX_OF(a, b)});
    }
    VEC_SORT(s->spans[axis], compare_spans);
    AxisSpan *spans = s->spans[axis].at;
    size_t kept = 0;
    for (size_t i = 0; i < s->spans[axis].len; i++)
        if (kept && spans[kept - 1].level == spans[i].level && spans[kept - 1].to >= spans[i].from)
            spans[kept - 1].to = MAX_OF(spans[kept - 1].to, spans[i].to);
        else
            spans[kept++] = spans[i];
    s->spans[axis].len = kept;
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
