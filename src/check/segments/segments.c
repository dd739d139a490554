/* Certificates about compatible axis-parallel segment covers. Coordinates are named by their rank.
 */
#include <stdio.h>
#include <stdlib.h>

#include "check/check.h"

typedef struct {
    size_t level, from, to;
} Span;

typedef struct {
    size_t count;
    const char **words; /* x y x y for each segment */
    size_t *ranks;      /* likewise */
    size_t last[2];     /* the rank of 1 on each axis */
    Span *spans[2];     /* every segment, taken along each axis, by level and then start */
} Segments;

typedef struct {
    Number value;
    size_t *rank;
} Coordinate;

static int compare_coordinates(const void *a, const void *b) {
    return compare(((const Coordinate *)a)->value, ((const Coordinate *)b)->value);
}

static int compare_spans(const void *left, const void *right) {
    const Span *a = left, *b = right;
    return a->level != b->level ? (a->level < b->level ? -1 : 1)
                                : (a->from > b->from) - (a->from < b->from);
}

static void rank_axis(Segments *s, size_t axis) {
    size_t count = 2 * s->count, first = 0;
    Coordinate *all = allocate(count + 2, sizeof(Coordinate));
    for (size_t i = 0; i < count; i++)
        all[i] = (Coordinate){parse_number(s->words[2 * i + axis]), &s->ranks[2 * i + axis]};
    all[count] = (Coordinate){number_of(0), &first};
    all[count + 1] = (Coordinate){number_of(1), &s->last[axis]};
    qsort(all, count + 2, sizeof(Coordinate), compare_coordinates);
    for (size_t i = 1; i < count + 2; i++)
        *all[i].rank = *all[i - 1].rank + (compare(all[i - 1].value, all[i].value) != 0);
    require(first == 0 && *all[count + 1].rank == s->last[axis], "segments",
            "a segment leaves the unit square");
    free(all);
}

static void read_segments(Segments *s) {
    s->count = read_length();
    s->words = allocate(4 * s->count, sizeof(char *));
    s->ranks = allocate(4 * s->count, sizeof(size_t));
    for (size_t i = 0; i < 4 * s->count; i++)
        s->words[i] = read_word();
    rank_axis(s, 0);
    rank_axis(s, 1);
    for (size_t axis = 0; axis < 2; axis++) {
        s->spans[axis] = allocate(s->count, sizeof(Span));
        for (size_t i = 0; i < s->count; i++) {
            const size_t *r = s->ranks + 4 * i;
            require(r[0] == r[2] || r[1] == r[3], "segments",
                    "a segment is not parallel to an axis");
            size_t a = r[axis], b = r[2 + axis];
            s->spans[axis][i] = (Span){r[1 - axis], a < b ? a : b, a < b ? b : a};
        }
        qsort(s->spans[axis], s->count, sizeof(Span), compare_spans);
    }
}

/* The levels at which F holds the whole of an interval of the axis. */
static List levels_over(const Segments *s, size_t axis, size_t from, size_t to) {
    require(from < to && to <= s->last[axis], "segments-interval", "there is no such interval");
    List levels = {0, NULL};
    for (size_t i = 0, reached = from; i < s->count; i++) {
        Span span = s->spans[axis][i];
        reached = i > 0 && s->spans[axis][i - 1].level == span.level ? reached : from;
        if (span.from > reached || span.to <= reached || reached >= to)
            continue;
        reached = span.to;
        if (reached >= to)
            list_add(&levels, span.level);
    }
    return levels;
}

static size_t read_axis(void) {
    if (accept_word("x"))
        return 0;
    expect_word("y");
    return 1;
}

static size_t check_breaks(const Segments *s) {
    List breaks[2] = {{0, NULL}, {0, NULL}};
    bool *broken[2];
    for (size_t axis = 0; axis < 2; axis++) {
        expect_word(axis ? "y" : "x");
        broken[axis] = allocate(s->last[axis] + 1, sizeof(bool));
        for (size_t count = read_count(); count > 0; count--) {
            size_t rank = read_count();
            broken[axis][rank > s->last[axis] ? 0 : rank] = true;
            list_add(&breaks[axis], rank);
        }
        require(breaks[axis].count > 0 && breaks[axis].at[0] == 0 &&
                    breaks[axis].at[breaks[axis].count - 1] == s->last[axis],
                "segments-cover", "the breaks do not run from 0 to 1");
    }
    for (size_t axis = 0; axis < 2; axis++)
        for (size_t i = 1; i < breaks[axis].count; i++) {
            List levels = levels_over(s, axis, breaks[axis].at[i - 1], breaks[axis].at[i]);
            while (levels.count > 0 && !broken[1 - axis][levels.at[levels.count - 1]])
                levels.count--;
            require(levels.count > 0, "segments-cover",
                    "a piece has no segment at a break of the other axis");
            free(levels.at);
        }
    for (size_t axis = 0; axis < 2; axis++) {
        free(breaks[axis].at);
        free(broken[axis]);
    }
    return breaks[0].count + breaks[1].count - 2;
}

static void read_gap(Row *row, const Segments *s, const Bound *bound) {
    size_t axis = read_axis(), from = read_count(), to = read_count();
    const size_t *sites[2] = {bound->by_cell, bound->by_cell + s->last[0] + 1};
    List levels = levels_over(s, axis, from, to);
    for (size_t i = 0; i < levels.count; i++) {
        require(levels.at[i] > 0 && levels.at[i] < s->last[1 - axis], "segments-gap",
                "a side of the square serves the gap");
        list_add(&row->sites, sites[1 - axis][levels.at[i]]);
    }
    free(levels.at);
    for (size_t rank = from + 1; rank < to; rank++)
        list_add(&row->sites, sites[axis][rank]);
    row->weight = read_count();
    for (size_t i = 0; i < row->sites.count; i++)
        require((bound->loads[row->sites.at[i]] += row->weight) <= bound->scale, "segments-load",
                "the gaps at a coordinate outweigh the scale");
}

/* A cover of k segments has k - 2 breaks besides the ends. */
static void check_gaps(const Segments *s, size_t least) {
    static Bound bound;
    size_t count = bound.site_count = s->last[0] + s->last[1] + 2;
    bound.by_cell = allocate(count, sizeof(size_t));
    bound.loads = allocate(count, sizeof(uint64_t));
    expect_word("order");
    bool permutes = read_count() == count;
    for (size_t site = 0; permutes && site < count; site++) {
        size_t cell = read_count();
        permutes = cell < count && bound.by_cell[cell] == 0;
        bound.by_cell[permutes ? cell : 0] = site + 1;
    }
    require(permutes, "segments-order", "the order does not have each coordinate once");
    for (size_t cell = 0; cell < count; cell++)
        bound.by_cell[cell]--;
    expect_word("gaps");
    bound.row_count = read_length();
    expect_word("scale");
    bound.scale = read_count();
    bound.rows = allocate(bound.row_count, sizeof(Row));
    uint64_t total = 0;
    for (size_t r = 0; r < bound.row_count; r++) {
        read_gap(&bound.rows[r], s, &bound);
        total += bound.rows[r].weight;
    }
    if (least <= 2 || total > (least - 3) * bound.scale)
        return;
    bound.slack = (least - 3) * bound.scale - total;
    check_sweep(&bound);
}

void verify_segments(bool as_source) {
    static Segments s;
    size_t lower = 0, upper = 0;
    read_segments(&s);
    expect_word("claim");
    if (accept_word("no-cover")) {
        size_t axis = read_axis(), from = read_count();
        require(levels_over(&s, axis, from, from + 1).count == 0, "segments-none",
                "a segment lies over the interval");
    } else {
        expect_word("cover");
        upper = check_breaks(&s);
    }
    if (upper && accept_word("claim")) {
        expect_word("at-least");
        check_gaps(&s, lower = read_count());
    }
    expect_end();
    printf("%sverified: ", as_source ? "# " : "");
    if (!upper)
        printf("F has no segment cover\n");
    else if (lower == upper)
        printf("the least segment cover of F has %zu segments\n", upper);
    else
        printf("the least segment cover of F has from %zu to %zu segments\n", lower < 2 ? 2 : lower,
               upper);
    for (size_t i = 0; i < 4 * s.count; i++)
        need_definitions(s.words[i]);
    print_definitions();
    printf("let F = [\n");
    for (const char **w = s.words; w < s.words + 4 * s.count; w += 4)
        printf("    (%s, %s) -- (%s, %s),\n", w[0], w[1], w[2], w[3]);
    printf("];\n");
}
