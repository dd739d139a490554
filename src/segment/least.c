/* The least segment cover is a least hitting set of its gaps, found as for stations. */
#include "hitting/order.h"
#include "hitting/sweep.h"
#include "segment/segments.h"

enum { MAX_ENTRIES = 1 << 22, FIRST_STATES = 64, MAX_STATES = 1 << 16 };

typedef struct {
    const Segments *segments;
    SegmentCover *cover;
    Matrix matrix; /* its sites are all the coordinates */
    RowSet set;    /* holds only the weights */
} Search;

static size_t site_of(const Segments *s, int axis, size_t rank) {
    return (axis ? s->coordinates[0].len : 0) + rank;
}

/* Adds the gap unless an end of an axis serves it or a shorter one implies it. Returns whether any
 * span lies over it. */
static bool add_gap(Search *search, Gap gap) {
    const Segments *s = search->segments;
    Indices sites = {0};
    bool served = false, starts_late = false, ends_early = false;
    for (size_t i = 0; i < s->spans[gap.axis].len; i++) {
        AxisSpan span = s->spans[gap.axis].at[i];
        starts_late |= span.from == gap.from + 1 && span.to >= gap.to;
        ends_early |= span.from <= gap.from && span.to + 1 == gap.to;
        if (span.from > gap.from || span.to < gap.to)
            continue;
        served |= span.level == 0 || span.level + 1 == s->coordinates[!gap.axis].len;
        VEC_PUSH(sites, site_of(s, !gap.axis, span.level));
    }
    bool spanned = sites.len > 0;
    if (!served && (gap.to == gap.from + 1 || (starts_late && ends_early))) {
        Matrix *m = &search->matrix;
        for (size_t rank = gap.from + 1; rank < gap.to; rank++)
            VEC_PUSH(sites, site_of(s, gap.axis, rank));
        indices_normalise(&sites);
        for (size_t i = 0; i < sites.len; i++)
            VEC_PUSH(m->sites_of.at, sites.at[i]);
        VEC_PUSH(m->sites_of.starts, m->sites_of.at.len);
        VEC_PUSH(m->rows, search->cover->gaps.len);
        VEC_PUSH(search->cover->gaps, gap);
        VEC_PUSH(search->set.rows, (Row){0});
    }
    VEC_CLEAR(sites);
    return spanned;
}

static bool build(Search *search, const Deadline *deadline) {
    const Segments *s = search->segments;
    Matrix *m = &search->matrix;
    VEC_PUSH(m->sites_of.starts, 0);
    for (int axis = 0; axis < 2; axis++)
        for (size_t from = 0; from < s->coordinates[axis].len; from++) {
            VEC_PUSH(m->cells, site_of(s, axis, from));
            for (size_t to = from + 1;
                 to < s->coordinates[axis].len && add_gap(search, (Gap){axis, from, to, 0});)
                to++;
            if (m->sites_of.at.len > MAX_ENTRIES || deadline_passed(deadline))
                return false;
        }
    matrix_list_rows(m);
    return true;
}

static Weights weigh(Search *search, const Deadline *deadline) {
    const Matrix *m = &search->matrix;
    Weights weights = {0, 1};
    if (m->rows.len)
        weights_search(&search->set, m, false, deadline);
    for (size_t row = 0; row < m->rows.len; row++)
        weights.total += search->cover->gaps.at[row].weight = search->set.rows.at[row].weight;
    for (size_t site = 0; site < m->cells.len; site++) {
        uint64_t load = 0;
        for (size_t i = 0; i < lists_length(&m->rows_of, site); i++)
            load += search->set.rows.at[lists_get(&m->rows_of, site)[i]].weight;
        weights.scale = MAX_OF(weights.scale, load);
    }
    return weights;
}

static void take_breaks(SegmentCover *cover, const Segments *s, const Indices *sites) {
    for (int axis = 0; axis < 2; axis++) {
        Indices *own = &cover->breaks[axis];
        own->len = 1;
        VEC_PUSH(*own, s->coordinates[axis].len - 1);
        for (size_t i = 0; i < sites->len; i++)
            if ((sites->at[i] >= site_of(s, 1, 0)) == axis)
                VEC_PUSH(*own, sites->at[i] - site_of(s, axis, 0));
        indices_normalise(own);
    }
    cover->upper = cover->breaks[0].len + cover->breaks[1].len - 2;
}

/* Keeps the gaps that have weight, or that the sweep needed. */
static void trim_gaps(SegmentCover *cover, const Indices *needed) {
    size_t kept = 0;
    for (size_t i = 0, next = 0; i < cover->gaps.len; i++) {
        bool is_needed = next < needed->len && needed->at[next] == i;
        next += is_needed;
        if (is_needed || cover->gaps.at[i].weight)
            cover->gaps.at[kept++] = cover->gaps.at[i];
    }
    cover->gaps.len = kept;
}

void segment_cover_least(SegmentCover *cover, const Segments *segments, const Deadline *deadline) {
    Search search = {.segments = segments, .cover = cover};
    if (!cover->impossible && build(&search, deadline)) {
        Weights weights = weigh(&search, deadline);
        order_sites(&cover->order, &search.matrix);
        cover->scale = weights.scale;
        cover->lower = weights_bound(weights) + 2;
        SweepResult result = {0};
        for (size_t states = FIRST_STATES;
             cover->lower < cover->upper && states <= MAX_STATES && !deadline_passed(deadline);
             states *= 4) {
            sweep_result_clear(&result);
            result = sweep_run(&(Sweep){&search.set, &search.matrix, &cover->order, weights,
                                        cover->upper - 3, states, deadline, false});
            if (result.found)
                take_breaks(cover, segments, &result.cells);
            cover->lower = result.complete ? cover->upper : cover->lower;
        }
        trim_gaps(cover, result.complete ? &result.rows : &(Indices){0});
        sweep_result_clear(&result);
    }
    matrix_clear(&search.matrix);
    row_set_clear(&search.set);
}
