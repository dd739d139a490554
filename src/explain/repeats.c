#include "explain/repeats.h"

enum {
    /* How many lines on a like one is sought. More finds longer periods. */
    WINDOW = 16,
    /* A formula in i is harder to read than a line, so it must stand for at least so many. */
    LEAST_COPIES = 3,
    /* And letters are easier than indices, so they are given up only to save so many lines. */
    LEAST_SAVING = 5,
};

static size_t first_spot(const Line *line) {
    size_t first = line->lone_point;
    for (size_t i = 0; i < line->spans.len; i++)
        first = MIN_OF(first, line->spans.at[i].from);
    return first;
}

static size_t last_spot(const Line *line) {
    size_t last = 0;
    for (size_t i = 0; i < line->spans.len; i++)
        last = MAX_OF(last, line->spans.at[i].to);
    return last;
}

static int compare_lines(const void *left, const void *right) {
    const Line *a = left, *b = right;
    size_t ours[] = {first_spot(a), last_spot(a), (size_t)a->side, a->rows.at[0]};
    size_t theirs[] = {first_spot(b), last_spot(b), (size_t)b->side, b->rows.at[0]};
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        if (ours[i] != theirs[i])
            return ours[i] < theirs[i] ? -1 : 1;
    return 0;
}

/* Whether b is a with its numbers raised by `shift`, and with the same colours or the other ones.
 */
static bool is_copy(const Line *a, const Line *b, size_t shift, bool exchanged) {
    size_t lone_point = a->lone_point == NONE ? NONE : a->lone_point + shift;
    if (b->count == 0 || a->weight != b->weight || a->is_mirrored != b->is_mirrored ||
        a->spans.len != b->spans.len || lone_point != b->lone_point ||
        (a->side != b->side) != exchanged)
        return false;
    for (size_t i = 0; i < a->spans.len; i++) {
        NamedSpan s = a->spans.at[i], t = b->spans.at[i];
        if ((s.side != t.side) != exchanged || s.from + shift != t.from || s.to + shift != t.to ||
            s.closed_from != t.closed_from || s.closed_to != t.closed_to)
            return false;
    }
    return true;
}

/* A line that another stands for has the count 0 until it is dropped. */
static void absorb(Line *into, Line *line) {
    for (size_t i = 0; i < line->rows.len; i++)
        VEC_PUSH(into->rows, line->rows.at[i]);
    line->count = 0;
}

static size_t find_copy(const Argument *a, size_t of, size_t after, size_t shift, bool exchanged) {
    for (size_t i = after + 1; i < a->lines.len && i <= after + WINDOW; i++)
        if (is_copy(&a->lines.at[of], &a->lines.at[i], shift, exchanged))
            return i;
    return NONE;
}

static void gather_mirrors(Argument *a) {
    for (size_t i = 0; i < a->lines.len; i++) {
        size_t mirror = a->lines.at[i].count > 0 ? find_copy(a, i, i, 0, true) : NONE;
        if (mirror == NONE)
            continue;
        absorb(&a->lines.at[i], &a->lines.at[mirror]);
        a->lines.at[i].is_mirrored = true;
    }
}

/* The later copies of a line at equal steps, for the nearest step that gives enough of them. */
static Indices find_series(size_t *step, const Argument *a, size_t first) {
    Indices series = {0};
    const Line *line = &a->lines.at[first];
    for (size_t i = first + 1;
         i < a->lines.len && i <= first + WINDOW && series.len + 1 < LEAST_COPIES; i++) {
        *step = first_spot(&a->lines.at[i]) - first_spot(line);
        series.len = 0;
        if (*step == 0 || !is_copy(line, &a->lines.at[i], *step, false))
            continue;
        for (size_t next = i; next != NONE;
             next = find_copy(a, first, next, *step * (series.len + 1), false))
            VEC_PUSH(series, next);
    }
    if (series.len + 1 < LEAST_COPIES)
        series.len = 0;
    return series;
}

static void gather_series(Argument *a) {
    for (size_t i = 0; i < a->lines.len; i++) {
        Line *line = &a->lines.at[i];
        size_t step = 0;
        Indices series = line->count > 0 ? find_series(&step, a, i) : (Indices){0};
        if (series.len >= LEAST_SAVING || (series.len > 0 && a->spots.are_indexed)) {
            a->spots.are_indexed = true;
            line->count += series.len;
            line->step = step;
            for (size_t j = 0; j < series.len; j++)
                absorb(line, &a->lines.at[series.at[j]]);
        }
        VEC_CLEAR(series);
    }
}

void repeats_gather(Argument *a) {
    VEC_SORT(a->lines, compare_lines);
    if (a->shown.refutation.method == BY_CLAUSES)
        return;
    gather_mirrors(a);
    gather_series(a);
    size_t kept = 0;
    for (size_t i = 0; i < a->lines.len; i++) {
        Line line = a->lines.at[i];
        if (line.count > 0) {
            a->lines.at[kept++] = line;
            continue;
        }
        VEC_CLEAR(line.spans);
        VEC_CLEAR(line.rows);
    }
    a->lines.len = kept;
}
