/* A component projects onto an interval of each chain. The ends of these cut the chain into
 * stretches, in each of which all points have the same row. Only a stretch from the end of one
 * interval to the start of another has a row that no neighbour's implies. */
#include "measure/covering.h"

enum {
    /* More of either takes on larger inputs, with memory, and for the second with CLP's time. */
    MAX_FREE_CELLS = 30000000,
    MAX_ENTRIES = 1 << 22,
};

/* The place just before a position, or just after it, where an interval starts or ends. */
typedef struct {
    Position position;
    bool is_after, is_start;
    size_t component; /* or NONE */
} Limit;

typedef VEC(Limit) Limits;

static int compare_places(const Limit *a, const Limit *b) {
    int order = position_cmp(a->position, b->position);
    if (order != 0 || a->is_after == b->is_after)
        return order;
    return a->is_after ? 1 : -1;
}

/* Starts come first, so two intervals that just meet leave no stretch between them. */
static int compare_limits(const void *left, const void *right) {
    const Limit *a = left, *b = right;
    int order = compare_places(a, b);
    if (order != 0 || a->is_start == b->is_start)
        return order;
    return a->is_start ? -1 : 1;
}

/* What lies before the chain counts as an interval that ends, and what lies after as one that
 * starts. So an end and then a start have a stretch of the chain between them. */
static Limits list_limits(const Covering *c, int side) {
    Chain chain = c->sketches[side].chain;
    Limits limits = {0};
    VEC_PUSH(limits, (Limit){.position = chain_vertex(chain, 0), .component = NONE});
    VEC_PUSH(limits, (Limit){.position = chain_end(chain),
                             .is_after = true,
                             .is_start = true,
                             .component = NONE});
    for (size_t i = 0; i < c->space.components.len; i++) {
        const Component *component = &c->space.components.at[i];
        VEC_PUSH(limits, (Limit){.position = component->on[side].from,
                                 .is_after = !component->has_from[side],
                                 .is_start = true,
                                 .component = i});
        VEC_PUSH(limits, (Limit){.position = component->on[side].to,
                                 .is_after = component->has_to[side],
                                 .component = i});
    }
    VEC_SORT(limits, compare_limits);
    return limits;
}

static Position position_within(Position from, Position to) {
    return position_cmp(from, to) < 0 ? position_between(from, to) : from;
}

/* Of one component: on each chain, its rows are those from `first` up to, but without, `beyond`. */
typedef struct {
    size_t first[2], beyond[2];
} RowRange;

static void list_points(Covering *c, RowRange *ranges, int side) {
    Limits limits = list_limits(c, side);
    for (size_t i = 0; i < limits.len; i++) {
        const Limit *limit = &limits.at[i];
        if (i > 0 && limit->is_start && !limits.at[i - 1].is_start) {
            Position point = position_within(limits.at[i - 1].position, limit->position);
            VEC_PUSH(c->points, (ChainPoint){side, point});
        }
        if (limit->component == NONE)
            continue;
        RowRange *range = &ranges[limit->component];
        (limit->is_start ? range->first : range->beyond)[side] = c->points.len;
    }
    VEC_CLEAR(limits);
}

static size_t row_count(const RowRange *range) {
    return range->beyond[SIDE_P] - range->first[SIDE_P] + range->beyond[SIDE_Q] -
           range->first[SIDE_Q];
}

static bool is_within(const RowRange *part, const RowRange *whole) {
    for (int side = 0; side < 2; side++)
        if (part->first[side] < part->beyond[side] &&
            (part->first[side] < whole->first[side] || part->beyond[side] > whole->beyond[side]))
            return false;
    return true;
}

typedef struct {
    size_t rows, component;
} Ranked;

static int compare_ranked(const void *left, const void *right) {
    const Ranked *a = left, *b = right;
    if (a->rows != b->rows)
        return a->rows > b->rows ? -1 : 1;
    if (a->component != b->component)
        return a->component < b->component ? -1 : 1;
    return 0;
}

/* `in_row` has, by row, the sites so far. The component is in some row. */
static bool gives_way(const RowRange *ranges, size_t component, const Indices *in_row) {
    const RowRange *own = &ranges[component];
    int side = own->first[SIDE_P] < own->beyond[SIDE_P] ? SIDE_P : SIDE_Q;
    const Indices *rivals = &in_row[own->first[side]];
    for (size_t i = 0; i < rivals->len; i++)
        if (is_within(own, &ranges[rivals->at[i]]))
            return true;
    return false;
}

/* A component whose rows are all those of another is not needed. The largest go first, so that each
 * need only be compared with the sites before it. False if the rows get too large. */
static bool choose_sites(Covering *c, const RowRange *ranges, Indices *in_row) {
    size_t count = c->space.components.len, entries = 0;
    Ranked *ranked = mem_alloc(count, sizeof(Ranked));
    for (size_t i = 0; i < count; i++)
        ranked[i] = (Ranked){row_count(&ranges[i]), i};
    mem_sort(ranked, count, sizeof(Ranked), compare_ranked);
    for (size_t i = 0; i < count && ranked[i].rows > 0 && entries <= MAX_ENTRIES; i++) {
        size_t component = ranked[i].component;
        if (gives_way(ranges, component, in_row))
            continue;
        VEC_PUSH(c->sites, component);
        entries += ranked[i].rows;
        for (int side = 0; side < 2; side++)
            for (size_t row = ranges[component].first[side]; row < ranges[component].beyond[side];
                 row++)
                VEC_PUSH(in_row[row], component);
    }
    mem_free(ranked);
    indices_normalise(&c->sites);
    return entries <= MAX_ENTRIES;
}

static bool pose_problem(Covering *c) {
    RowRange *ranges = mem_alloc(c->space.components.len, sizeof(RowRange));
    for (int side = 0; side < 2; side++)
        list_points(c, ranges, side);
    Indices *in_row = mem_alloc(c->points.len, sizeof(Indices));
    /* After a fault the limits may be in any order. */
    bool posed = !real_pool_fault(real_pool(c->eps.length)) && choose_sites(c, ranges, in_row);
    c->problem.cell_count = c->sites.len;
    for (size_t row = 0; row < c->points.len; row++) {
        indices_normalise(&in_row[row]);
        for (size_t i = 0; i < in_row[row].len; i++) {
            size_t site = indices_lower_bound(&c->sites, in_row[row].at[i]);
            problem_join_run(&c->problem, (Run){site, site});
        }
        problem_end_row(&c->problem, 0);
        VEC_CLEAR(in_row[row]);
    }
    mem_free(in_row);
    mem_free(ranges);
    return posed;
}

Verdict covering_decide(Covering *c, const CoveringTask *task, Radius eps, bool strict) {
    *c = (Covering){.sketches = task->sketches, .eps = eps};
    if (!free_space_find(&c->space, task->sketches, eps, strict, MAX_FREE_CELLS, task->deadline) ||
        !pose_problem(c))
        return VERDICT_UNKNOWN;
    Verdict verdict =
        budget_decide(&c->answer, &c->problem, task->k, task->deadline, task->threads);
    for (size_t i = 0; i < c->answer.cells.len; i++)
        VEC_PUSH(c->chosen, c->sites.at[c->answer.cells.at[i]]);
    return verdict;
}

void covering_clear(Covering *c) {
    free_space_clear(&c->space);
    problem_clear(&c->problem);
    VEC_CLEAR(c->points);
    VEC_CLEAR(c->sites);
    VEC_CLEAR(c->chosen);
    budget_answer_clear(&c->answer);
}
