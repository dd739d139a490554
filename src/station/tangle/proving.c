/* weighing_prove. Only the intervals and rough weights are taken from the search in floating point.
 *
 * Each ball lies strictly inside its runs of gaps, whose ends become breakpoints. So the cells that
 * the checker finds for a row are within the gaps that are counted here, or are ticks between two
 * such gaps, and none has a greater load than some gap has here. */
#include "hitting/ascent.h"
#include "hitting/weights.h"
#include "station/tangle/weighing.h"

typedef struct {
    const Ruler *ruler;
    Runs intervals;
    Doubles weights;
    Indices ticks; /* whose balls are needed */
    Problem balls; /* of each of those */
    Problem rows;
} Proving;

/* Appends the ends of an interval, and the vertices between. */
static void list_corners(Indices *ticks, const Ruler *ruler, Run interval) {
    for (size_t tick = interval.first; tick < interval.last; tick = ruler_next_vertex(ruler, tick))
        VEC_PUSH(*ticks, tick);
    VEC_PUSH(*ticks, interval.last);
}

static bool find_balls(Proving *proof, const Weighing *w) {
    for (size_t i = 0; i < w->rows.len; i++)
        if (w->weights.at[i] >= LEAST_WEIGHT)
            list_corners(&proof->ticks, w->ruler, w->rows.at[i].interval);
    indices_normalise(&proof->ticks);
    Runs ball = {0};
    for (size_t i = 0; i < proof->ticks.len && !deadline_passed(w->deadline); i++) {
        ruler_ball(&ball, w->ruler, proof->ticks.at[i], BALL_SURE);
        problem_add_row(&proof->balls, RUN_EMPTY, runs_view(&ball));
    }
    VEC_CLEAR(ball);
    return problem_row_count(&proof->balls) == proof->ticks.len;
}

static RunView ball_of(const Proving *proof, size_t tick) {
    return problem_row(&proof->balls, indices_lower_bound(&proof->ticks, tick));
}

static void find_rows(Proving *proof, const Weighing *w) {
    Indices corners = {0};
    Runs centres = {0};
    for (size_t i = 0; i < w->rows.len; i++) {
        if (w->weights.at[i] < LEAST_WEIGHT)
            continue;
        Run interval = w->rows.at[i].interval;
        corners.len = 0;
        list_corners(&corners, w->ruler, interval);
        runs_assign(&centres, ball_of(proof, corners.at[0]));
        for (size_t c = 1; c < corners.len; c++)
            runs_intersect(&centres, ball_of(proof, corners.at[c]));
        if (weighing_reaches_end(w->ruler, runs_view(&centres)))
            continue;
        VEC_PUSH(proof->intervals, interval);
        VEC_PUSH(proof->weights, w->weights.at[i]);
        problem_add_row(&proof->rows, (Run){interval.first, interval.last - 1},
                        runs_view(&centres));
    }
    VEC_CLEAR(corners);
    VEC_CLEAR(centres);
}

static Indices list_breakpoints(const Proving *proof) {
    Indices breakpoints = {0};
    for (int side = 0; side < 2; side++)
        list_corners(&breakpoints, proof->ruler, proof->ruler->chains[side]);
    for (size_t i = 0; i < proof->ticks.len; i++)
        VEC_PUSH(breakpoints, proof->ticks.at[i]);
    for (size_t i = 0; i < proof->balls.runs.len; i++) {
        VEC_PUSH(breakpoints, proof->balls.runs.at[i].first);
        VEC_PUSH(breakpoints, proof->balls.runs.at[i].last + 1);
    }
    indices_normalise(&breakpoints);
    return breakpoints;
}

static void state(Refutation *refutation, const Proving *proof, const uint64_t *weights) {
    const Ruler *ruler = proof->ruler;
    Indices breakpoints = list_breakpoints(proof);
    for (size_t i = 0; i < breakpoints.len; i++)
        VEC_PUSH(refutation->breakpoints[ruler_side(ruler, breakpoints.at[i])],
                 ruler_position(ruler, breakpoints.at[i]));
    for (size_t i = 0; i < proof->intervals.len; i++) {
        Run interval = proof->intervals.at[i];
        int side = ruler_side(ruler, interval.first);
        size_t earlier = side == SIDE_P ? 0 : refutation->breakpoints[SIDE_P].len;
        VEC_PUSH(refutation->rows,
                 (StatedRow){.side = side,
                             .from = indices_lower_bound(&breakpoints, interval.first) - earlier,
                             .to = indices_lower_bound(&breakpoints, interval.last) - earlier,
                             .weight = weights[i]});
    }
    VEC_CLEAR(breakpoints);
}

static void weigh(Refutation *refutation, const Proving *proof) {
    Problem compressed;
    Runs origins = {0};
    ascent_compress(&compressed, &origins, &proof->rows);
    ascent_settle(&compressed, proof->weights.at);
    Weights weights = weights_measure(&compressed, NULL);
    refutation->stations = weights_bound(weights);
    refutation->scale = weights.scale;
    state(refutation, proof, compressed.weights.at);
    problem_clear(&compressed);
    VEC_CLEAR(origins);
}

bool weighing_prove(Refutation *refutation, const Weighing *w) {
    assert(w->ruler->instance->plain && !w->ruler->instance->strict);
    *refutation = (Refutation){.method = BY_WEIGHTS, .scale = 1};
    Proving proof = {.ruler = w->ruler,
                     .balls.cell_count = w->gaps.cell_count,
                     .rows.cell_count = w->gaps.cell_count};
    bool is_in_time = find_balls(&proof, w);
    if (is_in_time) {
        find_rows(&proof, w);
        weigh(refutation, &proof);
    }
    VEC_CLEAR(proof.intervals);
    VEC_CLEAR(proof.weights);
    VEC_CLEAR(proof.ticks);
    problem_clear(&proof.balls);
    problem_clear(&proof.rows);
    return is_in_time;
}
