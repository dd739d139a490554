/* Axis 0 is x and axis 1 is y. Coordinates are named by their rank on their axis. */
#include "check/segments/segments.h"

#include <stdlib.h>

#include "check/hitting/hitting.h"
#include "check/number/number.h"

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
    if (a->level != b->level)
        return compare_counts(a->level, b->level);
    return compare_counts(a->from, b->from);
}

static void rank_axis(Segments *s, size_t axis) {
    size_t count = 2 * s->count, first = 0;
    Coordinate *all = allocate(count + 2, sizeof(Coordinate));
    for (size_t i = 0; i < count; i++)
        all[i] = (Coordinate){parse_number(s->words[2 * i + axis]), &s->ranks[2 * i + axis]};
    all[count] = (Coordinate){number_of(0), &first};
    all[count + 1] = (Coordinate){number_of(1), &s->last[axis]};
    qsort(all, count + 2, sizeof(Coordinate), compare_coordinates);
    for (size_t i = 1, rank = 0; i < count + 2; i++) {
        if (compare(all[i - 1].value, all[i].value) != 0)
            rank++;
        *all[i].rank = rank;
    }
    require(first == 0 && *all[count + 1].rank == s->last[axis], "segments",
            "a segment leaves the unit square");
    discard(all);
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
    List levels = {0};
    for (size_t i = 0, reached = from; i < s->count; i++) {
        Span span = s->spans[axis][i];
        if (i > 0 && s->spans[axis][i - 1].level != span.level)
            reached = from;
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
    List breaks[2] = {{0}, {0}};
    bool *broken[2];
    for (size_t axis = 0; axis < 2; axis++) {
        expect_word(axis ? "y" : "x");
        broken[axis] = allocate(s->last[axis] + 1, sizeof(bool));
        for (size_t count = read_count(); count > 0; count--) {
            size_t rank = read_count();
            if (rank <= s->last[axis]) /* or else levels_over rejects its piece */
                broken[axis][rank] = true;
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
            discard(levels.at);
        }
    for (size_t axis = 0; axis < 2; axis++) {
        discard(breaks[axis].at);
        discard(broken[axis]);
    }
    return breaks[0].count + breaks[1].count - 2;
}

static void read_gap(Row *row, const Segments *s, const Hitting *problem) {
    size_t axis = read_axis(), from = read_count(), to = read_count();
    const size_t *sites[2] = {problem->in_order, problem->in_order + s->last[0] + 1};
    List levels = levels_over(s, axis, from, to);
    for (size_t i = 0; i < levels.count; i++) {
        require(levels.at[i] > 0 && levels.at[i] < s->last[1 - axis], "segments-gap",
                "a side of the square serves the gap");
        list_add(&row->sites, sites[1 - axis][levels.at[i]]);
    }
    discard(levels.at);
    for (size_t rank = from + 1; rank < to; rank++)
        list_add(&row->sites, sites[axis][rank]);
    row->weight = read_count();
    for (size_t i = 0; i < row->sites.count; i++) {
        uint64_t *load = &problem->loads[row->sites.at[i]];
        *load += row->weight;
        require(*load <= problem->scale, "segments-load",
                "the gaps at a coordinate outweigh the scale");
    }
}

static void require_order(bool is_permutation) {
    require(is_permutation, "segments-order", "the order does not have each coordinate once");
}

static void read_order(Hitting *problem) {
    bool *is_listed = allocate(problem->site_count, sizeof(bool));
    expect_word("order");
    require_order(read_count() == problem->site_count);
    for (size_t site = 0; site < problem->site_count; site++) {
        size_t coordinate = read_count();
        require_order(coordinate < problem->site_count && !is_listed[coordinate]);
        is_listed[coordinate] = true;
        problem->in_order[coordinate] = site;
    }
    discard(is_listed);
}

/* A cover of k segments has k - 2 breaks besides the ends. */
static void check_gaps(const Segments *s, size_t least) {
    Hitting problem = {.site_count = s->last[0] + s->last[1] + 2};
    problem.in_order = allocate(problem.site_count, sizeof(size_t));
    problem.loads = allocate(problem.site_count, sizeof(uint64_t));
    read_order(&problem);
    expect_word("gaps");
    problem.row_count = read_length();
    expect_word("scale");
    problem.scale = read_count();
    problem.rows = allocate(problem.row_count, sizeof(Row));
    uint64_t total = 0;
    for (size_t r = 0; r < problem.row_count; r++) {
        read_gap(&problem.rows[r], s, &problem);
        total += problem.rows[r].weight;
    }
    if (least <= 2)
        return;
    uint64_t budget = least - 3;
    if (total > budget * problem.scale)
        return;
    problem.slack = budget * problem.scale - total;
    check_sweep(&problem);
}

SegmentClaims check_segments(void) {
    Segments s = {0};
    read_segments(&s);
    SegmentClaims claims = {.count = s.count, .words = s.words};
    expect_word("claim");
    if (accept_word("no-cover")) {
        size_t axis = read_axis(), from = read_count();
        require(levels_over(&s, axis, from, from + 1).count == 0, "segments-none",
                "a segment lies over the interval");
        return claims;
    }
    expect_word("cover");
    claims.has_cover = true;
    claims.upper = check_breaks(&s);
    if (accept_word("claim")) {
        expect_word("at-least");
        claims.lower = read_count();
        check_gaps(&s, claims.lower);
    }
    return claims;
}
