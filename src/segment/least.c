#include "segment/least.h"

#include "hitting/order.h"
#include "hitting/packing.h"
#include "hitting/sweep.h"

enum {
    /* The coordinates of all gaps together. More takes on larger inputs, with memory and CLP's
       time. */
    MAX_ENTRIES = 1 << 22,
    /* The sweep starts with little room, as that often finds a cover that meets the weights' bound.
     * Each failure multiplies it, up to a limit: a step takes time as the square of its states. */
    FIRST_STATES = 64,
    STATES_FACTOR = 4,
    MAX_STATES = 1 << 16,
    /* Each axis has one piece more than it has inner breaks. */
    PIECES_WITHOUT_BREAKS = 2,
};

/* The problem's cells are the coordinates, along x and then y, and its rows are the cover's gaps.
 */
typedef struct {
    const Segments *segments;
    SegmentCover *cover;
    Problem problem;
    size_t entries;
} Search;

static size_t cell_of_coordinate(const Segments *s, int axis, size_t rank) {
    return axis == AXIS_X ? rank : s->coordinates[AXIS_X].len + rank;
}

static int axis_of_cell(const Segments *s, size_t cell) {
    return cell < s->coordinates[AXIS_X].len ? AXIS_X : AXIS_Y;
}

static size_t rank_of_cell(const Segments *s, size_t cell) {
    return cell - cell_of_coordinate(s, axis_of_cell(s, cell), 0);
}

/* What the spans along its axis do for a gap. */
typedef struct {
    Indices levels; /* of those over it, as cells */
    bool is_served; /* one of them is at an end of the other axis, which needs no break */
    /* Some span would be over it if it started one coordinate later, or ended one earlier. */
    bool gains_by_later_start, gains_by_earlier_end;
} Spanning;

static Spanning find_spanning(const Segments *s, Gap gap) {
    int other = other_axis(gap.axis);
    Spanning found = {0};
    for (size_t i = 0; i < s->spans[gap.axis].len; i++) {
        AxisSpan span = s->spans[gap.axis].at[i];
        if (span.from == gap.from + 1 && span.to >= gap.to)
            found.gains_by_later_start = true;
        if (span.from <= gap.from && span.to + 1 == gap.to)
            found.gains_by_earlier_end = true;
        if (span.from > gap.from || span.to < gap.to)
            continue;
        if (span.level == 0 || span.level + 1 == s->coordinates[other].len)
            found.is_served = true;
        VEC_PUSH(found.levels, cell_of_coordinate(s, other, span.level));
    }
    return found;
}

/* `cells` comes with the levels over the gap. */
static void add_row(Search *search, Gap gap, Indices *cells) {
    for (size_t rank = gap.from + 1; rank < gap.to; rank++)
        VEC_PUSH(*cells, cell_of_coordinate(search->segments, gap.axis, rank));
    indices_normalise(cells);
    for (size_t i = 0; i < cells->len; i++)
        problem_join_run(&search->problem, (Run){cells->at[i], cells->at[i]});
    problem_end_row(&search->problem, 0);
    search->entries += cells->len;
    VEC_PUSH(search->cover->gaps, gap);
}

/* Adds the gap unless it is served, or a shorter one with the same spans implies it. Returns
 * whether any span lies over it. */
static bool add_gap(Search *search, Gap gap) {
    Spanning found = find_spanning(search->segments, gap);
    bool is_spanned = found.levels.len > 0;
    bool is_implied =
        gap.to > gap.from + 1 && !(found.gains_by_later_start && found.gains_by_earlier_end);
    if (!found.is_served && !is_implied)
        add_row(search, gap, &found.levels);
    VEC_CLEAR(found.levels);
    return is_spanned;
}

/* False if there are too many, or at the deadline. */
static bool list_gaps(Search *search, int axis, const Deadline *deadline) {
    size_t count = search->segments->coordinates[axis].len;
    for (size_t from = 0; from < count; from++) {
        /* The first gap with no span over it implies all longer ones. */
        for (size_t to = from + 1; to < count; to++)
            if (!add_gap(search, (Gap){.axis = axis, .from = from, .to = to}))
                break;
        if (search->entries > MAX_ENTRIES || deadline_passed(deadline))
            return false;
    }
    return true;
}

static void take_breaks(SegmentCover *cover, const Segments *s, const Indices *cells) {
    for (int axis = 0; axis < 2; axis++) {
        cover->breaks[axis].len = 0;
        VEC_PUSH(cover->breaks[axis], 0);
        VEC_PUSH(cover->breaks[axis], s->coordinates[axis].len - 1);
    }
    for (size_t i = 0; i < cells->len; i++) {
        int axis = axis_of_cell(s, cells->at[i]);
        VEC_PUSH(cover->breaks[axis], rank_of_cell(s, cells->at[i]));
    }
    for (int axis = 0; axis < 2; axis++)
        indices_normalise(&cover->breaks[axis]);
    cover->upper = segment_cover_pieces(cover);
}

/* Gives the gaps their weights, and keeps those that have one or that are needed, a sorted list. */
static void trim_gaps(SegmentCover *cover, const Problem *problem, const Indices *needed) {
    assert(cover->gaps.len == problem_row_count(problem));
    size_t kept = 0, next = 0;
    for (size_t i = 0; i < cover->gaps.len; i++) {
        Gap gap = cover->gaps.at[i];
        gap.weight = problem->weights.at[i];
        bool is_needed = next < needed->len && needed->at[next] == i;
        if (is_needed)
            next++;
        if (is_needed || gap.weight > 0)
            cover->gaps.at[kept++] = gap;
    }
    cover->gaps.len = kept;
}

/* Each sweep looks for a cover with fewer pieces than the best. One that is complete ends the
 * search. */
static void sweep_gaps(Search *search, const Matrix *matrix, Weights weights,
                       const Deadline *deadline) {
    SegmentCover *cover = search->cover;
    SweepResult result = {0};
    for (size_t states = FIRST_STATES; states <= MAX_STATES; states *= STATES_FACTOR) {
        if (cover->lower >= cover->upper || deadline_passed(deadline))
            break;
        sweep_result_clear(&result);
        result = sweep_run(&(Sweep){.matrix = matrix,
                                    .order = &cover->order,
                                    .weights = weights,
                                    .budget = cover->upper - 1 - PIECES_WITHOUT_BREAKS,
                                    .max_states = states,
                                    .deadline = deadline});
        if (result.found)
            take_breaks(cover, search->segments, &result.cells);
        if (result.complete)
            cover->lower = cover->upper;
    }
    trim_gaps(cover, &search->problem, result.complete ? &result.rows : &(Indices){0});
    sweep_result_clear(&result);
}

static void solve_gaps(Search *search, const Deadline *deadline) {
    SegmentCover *cover = search->cover;
    /* A certificate orders all the coordinates, so none is left out. */
    Matrix matrix;
    matrix_init_whole(&matrix, &search->problem);
    packing_weigh(&search->problem, &matrix, deadline);
    Weights weights = weights_measure(&search->problem, NULL);
    order_sites(&cover->order, &matrix);
    cover->scale = weights.scale;
    cover->lower = weights_bound(weights) + PIECES_WITHOUT_BREAKS;
    sweep_gaps(search, &matrix, weights, deadline);
    assert(cover->lower <= cover->upper);
    matrix_clear(&matrix);
}

void segment_cover_least(SegmentCover *cover, const Segments *segments, const Deadline *deadline) {
    if (cover->impossible)
        return;
    Search search = {.segments = segments,
                     .cover = cover,
                     .problem.cell_count =
                         segments->coordinates[AXIS_X].len + segments->coordinates[AXIS_Y].len};
    if (list_gaps(&search, AXIS_X, deadline) && list_gaps(&search, AXIS_Y, deadline))
        solve_gaps(&search, deadline);
    problem_clear(&search.problem);
}
