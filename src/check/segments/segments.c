/* The coordinates of an axis are 0, 1 and the values of the segments' ends. Once they are ranked,
 * each is named by its rank, and no number is looked at again. */
#include "check/segments/segments.h"

#include <stdlib.h>

#include "check/hitting/hitting.h"
#include "check/number/number.h"

/* A segment along one axis, at a level on the other. One that runs across the axis has no length
 * along it, and so spans nothing. */
typedef struct {
    size_t level, from, to;
} Span;

typedef struct {
    size_t count;
    Segment *at;
    size_t last[2]; /* the rank of 1 on each axis */
    Span *spans[2]; /* every segment, taken along each axis, by level and then start */
} Segments;

typedef struct {
    Number value;
    size_t *rank; /* where its rank is to go */
} Coordinate;

static size_t other_axis(size_t axis) {
    return axis == AXIS_X ? AXIS_Y : AXIS_X;
}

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
    Coordinate *all = allocate(2 * s->count + 2, sizeof(Coordinate));
    size_t count = 0, rank_of_zero = 0;
    for (size_t i = 0; i < s->count; i++)
        for (size_t e = 0; e < 2; e++) {
            SegmentEnd *end = &s->at[i].ends[e];
            all[count++] = (Coordinate){parse_number(end->words[axis]), &end->ranks[axis]};
        }
    all[count++] = (Coordinate){number_of(0), &rank_of_zero};
    all[count++] = (Coordinate){number_of(1), &s->last[axis]};
    qsort(all, count, sizeof(Coordinate), compare_coordinates);
    size_t rank = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare(all[i - 1].value, all[i].value) != 0)
            rank++;
        *all[i].rank = rank;
    }
    require(rank_of_zero == 0 && s->last[axis] == rank, "segments",
            "a segment leaves the unit square");
    discard(all);
}

static void find_spans(Segments *s, size_t axis) {
    s->spans[axis] = allocate(s->count, sizeof(Span));
    for (size_t i = 0; i < s->count; i++) {
        const size_t *a = s->at[i].ends[0].ranks, *b = s->at[i].ends[1].ranks;
        require(a[AXIS_X] == b[AXIS_X] || a[AXIS_Y] == b[AXIS_Y], "segments",
                "a segment is not parallel to an axis");
        s->spans[axis][i] = (Span){.level = a[other_axis(axis)],
                                   .from = lesser_count(a[axis], b[axis]),
                                   .to = greater_count(a[axis], b[axis])};
    }
    qsort(s->spans[axis], s->count, sizeof(Span), compare_spans);
}

static void read_segments(Segments *s) {
    s->count = read_length();
    s->at = allocate(s->count, sizeof(Segment));
    for (size_t i = 0; i < s->count; i++)
        for (size_t e = 0; e < 2; e++) {
            s->at[i].ends[e].words[AXIS_X] = read_word();
            s->at[i].ends[e].words[AXIS_Y] = read_word();
        }
    rank_axis(s, AXIS_X);
    rank_axis(s, AXIS_Y);
    find_spans(s, AXIS_X);
    find_spans(s, AXIS_Y);
}

/* The levels at which F holds the whole of an interval of the axis, each once. */
static List levels_over(const Segments *s, size_t axis, size_t from, size_t to) {
    require(from < to && to <= s->last[axis], "segments-interval", "there is no such interval");
    List levels = {0};
    size_t reached = from; /* at the level in hand, F holds all from `from` to here */
    for (size_t i = 0; i < s->count; i++) {
        Span span = s->spans[axis][i];
        if (i > 0 && s->spans[axis][i - 1].level != span.level)
            reached = from;
        bool goes_further = span.from <= reached && reached < span.to;
        if (reached >= to || !goes_further)
            continue;
        reached = span.to;
        if (reached >= to)
            list_add(&levels, span.level);
    }
    return levels;
}

static size_t read_axis(void) {
    if (accept_word("x"))
        return AXIS_X;
    expect_word("y");
    return AXIS_Y;
}

/* The breaks of a cover on one axis. */
typedef struct {
    List ranks;
    bool *is_break; /* by rank */
} Breaks;

static Breaks read_breaks(const Segments *s, size_t axis) {
    expect_word(axis == AXIS_X ? "x" : "y");
    Breaks breaks = {.is_break = allocate(s->last[axis] + 1, sizeof(bool))};
    for (size_t count = read_count(); count > 0; count--) {
        size_t rank = read_count();
        if (rank <= s->last[axis]) /* or else levels_over rejects its piece */
            breaks.is_break[rank] = true;
        list_add(&breaks.ranks, rank);
    }
    const List *ranks = &breaks.ranks;
    require(ranks->count > 0 && ranks->at[0] == 0 && ranks->at[ranks->count - 1] == s->last[axis],
            "segments-cover", "the breaks do not run from 0 to 1");
    return breaks;
}

static bool has_break(const Breaks *breaks, const List *levels) {
    for (size_t i = 0; i < levels->count; i++)
        if (breaks->is_break[levels->at[i]])
            return true;
    return false;
}

/* Returns the number of pieces. */
static size_t check_pieces(const Segments *s, const Breaks both[2], size_t axis) {
    const List *ranks = &both[axis].ranks;
    for (size_t i = 1; i < ranks->count; i++) {
        List levels = levels_over(s, axis, ranks->at[i - 1], ranks->at[i]);
        require(has_break(&both[other_axis(axis)], &levels), "segments-cover",
                "a piece has no segment at a break of the other axis");
        discard(levels.at);
    }
    return ranks->count - 1;
}

/* Returns the cover's count. */
static size_t check_breaks(const Segments *s) {
    Breaks both[2];
    both[AXIS_X] = read_breaks(s, AXIS_X);
    both[AXIS_Y] = read_breaks(s, AXIS_Y);
    size_t pieces = check_pieces(s, both, AXIS_X);
    pieces += check_pieces(s, both, AXIS_Y);
    for (size_t axis = AXIS_X; axis <= AXIS_Y; axis++) {
        discard(both[axis].ranks.at);
        discard(both[axis].is_break);
    }
    return pieces;
}

/* The order of cells has the coordinates of x, and then those of y. */
static size_t site_at(const Segments *s, const Hitting *problem, size_t axis, size_t rank) {
    assert(rank <= s->last[axis]);
    size_t first = axis == AXIS_X ? 0 : s->last[AXIS_X] + 1;
    return problem->in_order[first + rank];
}

/* Every cover has a break strictly inside the gap, or else one piece holds the gap, and F spans it
 * at a break of the other axis. That must not be an end of the axis, which costs nothing. */
static void read_gap(Row *row, const Segments *s, const Hitting *problem) {
    size_t axis = read_axis(), from = read_count(), to = read_count();
    size_t across = other_axis(axis);
    List levels = levels_over(s, axis, from, to);
    for (size_t i = 0; i < levels.count; i++) {
        require(levels.at[i] > 0 && levels.at[i] < s->last[across], "segments-gap",
                "a side of the square serves the gap");
        list_add(&row->sites, site_at(s, problem, across, levels.at[i]));
    }
    discard(levels.at);
    for (size_t rank = from + 1; rank < to; rank++)
        list_add(&row->sites, site_at(s, problem, axis, rank));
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
    Hitting problem = {.site_count = (s->last[AXIS_X] + 1) + (s->last[AXIS_Y] + 1)};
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
    if (least <= 2) /* each axis has a piece */
        return;
    uint64_t budget = least - 3; /* the breaks of a cover with `least` - 1 segments */
    bool is_outweighed = total > budget * problem.scale;
    if (is_outweighed)
        return;
    problem.slack = budget * problem.scale - total;
    check_sweep(&problem);
}

SegmentClaims check_segments(void) {
    Segments s = {0};
    read_segments(&s);
    SegmentClaims claims = {.count = s.count, .segments = s.at};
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
