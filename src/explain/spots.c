#include "explain/spots.h"

#include <assert.h>

/* Without i, which counts repeats, and k, l and o, which are taken or look like digits. */
static const char letters[] = "abcdefghjmnpqrstuvwxyz";

/* How far ahead on either chain a shared point is sought, once they have parted. A longer way round
 * gives the point two names, which does no harm. */
enum { MAX_LOOKAHEAD = 60 };

typedef struct {
    size_t on[2];
} IndexPair;

/* The nearest indices, from these on, at which the two lists have the same point; or just past the
 * lookahead, or their ends. */
static IndexPair next_meeting(const Points points[2], IndexPair from, bool *meets) {
    size_t left[2] = {points[0].len - from.on[0], points[1].len - from.on[1]};
    for (size_t sum = 0; sum <= MAX_LOOKAHEAD; sum++)
        for (size_t p = 0; p <= sum && p < left[SIDE_P]; p++) {
            IndexPair at = {{from.on[SIDE_P] + p, from.on[SIDE_Q] + sum - p}};
            *meets = sum - p < left[SIDE_Q] && point_equal(points[SIDE_P].at[at.on[SIDE_P]],
                                                           points[SIDE_Q].at[at.on[SIDE_Q]]);
            if (*meets)
                return at;
        }
    *meets = false;
    return (IndexPair){{from.on[0] + MIN_OF(left[0], MAX_LOOKAHEAD / 2),
                        from.on[1] + MIN_OF(left[1], MAX_LOOKAHEAD / 2)}};
}

void spots_number(Spots *s, const Chain chains[2]) {
    Points points[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        positions_normalise(&s->positions[side]);
        VEC_RESERVE(points[side], s->positions[side].len);
        for (size_t i = 0; i < s->positions[side].len; i++)
            VEC_PUSH(points[side], chain_point(chains[side], s->positions[side].at[i]));
    }
    while (s->numbers[SIDE_P].len < points[SIDE_P].len ||
           s->numbers[SIDE_Q].len < points[SIDE_Q].len) {
        bool meets = false;
        IndexPair next =
            next_meeting(points, (IndexPair){{s->numbers[0].len, s->numbers[1].len}}, &meets);
        for (int side = 0; side < 2; side++)
            while (s->numbers[side].len < next.on[side]) {
                VEC_PUSH(s->points, points[side].at[s->numbers[side].len]);
                VEC_PUSH(s->numbers[side], s->points.len - 1);
            }
        if (!meets)
            continue;
        VEC_PUSH(s->points, points[SIDE_P].at[next.on[SIDE_P]]);
        for (int side = 0; side < 2; side++)
            VEC_PUSH(s->numbers[side], s->points.len - 1);
    }
    s->are_indexed = s->points.len >= sizeof letters;
    VEC_CLEAR(points[SIDE_P]);
    VEC_CLEAR(points[SIDE_Q]);
}

size_t spots_find(const Spots *s, int side, Position position) {
    const Positions *own = &s->positions[side];
    if (own->len == 0)
        return NONE;
    size_t index = positions_find(own, position);
    return position_cmp(own->at[index], position) == 0 ? s->numbers[side].at[index] : NONE;
}

void spots_name(Text *out, const Spots *s, size_t number) {
    assert(number < s->points.len);
    if (s->are_indexed)
        text_printf(out, "a%zu", number + 1);
    else
        text_append(out, &letters[number], 1);
}

void spots_clear(Spots *s) {
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(s->positions[side]);
        VEC_CLEAR(s->numbers[side]);
    }
    VEC_CLEAR(s->points);
}
