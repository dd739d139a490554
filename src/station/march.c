#include "station/march.h"

#include "station/centres.h"
#include "station/stride.h"

/* In parameters. Walkers that were this near, and one step later are this far apart, have passed a
 * tie on its two sides. These only choose where exact arithmetic is worth its time. */
#define TOGETHER 0x1p-20
#define APART 0x1p-10

typedef struct {
    const Greedy *greedy;
    int side;
    Chain own, other;
    Strider strider;
    Cover *cover;
    Separable *rows;
    Position back, on; /* where the walkers are */
    bool is_bounded;   /* the walker on has finished */
} March;

static double gap_between(Position back, Position on) {
    return ((double)on.vertex - (double)back.vertex) +
           (real_interval(on.fraction).mid - real_interval(back.fraction).mid);
}

static bool is_end(const March *m, Position position) {
    return position.vertex + 1 == m->own.len;
}

/* No smaller disk holds a pinch, so only exact steps can end on one or pass it. */
static bool meets_pinch(const March *m, Position on) {
    const Positions *pinches = &m->greedy->pinches[m->side];
    if (pinches->len == 0)
        return false;
    Position last = pinches->at[positions_find(pinches, on)];
    return position_cmp(m->back, last) <= 0 && position_cmp(last, on) <= 0;
}

static bool splits_at_tie(const March *m, Position back, Position on) {
    if (gap_between(m->back, m->on) > TOGETHER)
        return false;
    return gap_between(back, on) > APART || is_end(m, back) != is_end(m, on);
}

static void add_clear_row(March *m, Position end) {
    m->rows->count++;
    if (!m->rows->has_proof)
        return;
    VEC_PUSH(m->rows->ends, position_keep(end));
    for (size_t i = 0; i < m->strider.separators.len; i++)
        VEC_PUSH(m->rows->separators,
                 position_keep(foothold_position(m->other, m->strider.separators.at[i])));
}

/* Takes both steps in doubles, or neither. */
static bool step_in_doubles(GreedyStep *step, March *m) {
    Foothold back, centre, on;
    if (!stride_back(&back, &centre, &m->strider, m->back) || !stride_on(&on, &m->strider, m->on))
        return false;
    *step = (GreedyStep){foothold_position(m->own, back), foothold_position(m->other, centre)};
    Position end = foothold_position(m->own, on);
    if (meets_pinch(m, end) || splits_at_tie(m, step->end, end))
        return false;
    if (!m->is_bounded && !is_end(m, end))
        add_clear_row(m, end);
    m->on = end;
    return true;
}

static GreedyStep step_exactly(March *m) {
    if (!m->is_bounded)
        m->on = greedy_step_on(m->rows, m->greedy, m->side, m->on);
    return greedy_step_back(m->greedy, m->side, m->back, chain_end(m->own));
}

/* Returns whether it got any further. */
static bool take_step(March *m) {
    RealPool *pool = m->greedy->instance->pool;
    RealScope scope = real_scope_open(pool);
    GreedyStep step;
    if (!step_in_doubles(&step, m)) {
        if (deadline_passed(m->greedy->deadline)) {
            real_scope_close(pool, scope);
            return false;
        }
        step = step_exactly(m);
    }
    VEC_PUSH(m->cover->stations[m->side], position_keep(step.end));
    VEC_PUSH(m->cover->stations[other_side(m->side)], position_keep(step.centre));
    m->is_bounded = m->is_bounded || is_end(m, m->on) || separable_is_full(m->rows);
    /* A walker that has finished goes along with the other, and makes no more rows. */
    m->on = m->is_bounded ? step.end : position_keep(m->on);
    real_scope_close(pool, scope);
    bool is_further = position_cmp(step.end, m->back) > 0;
    m->back = step.end;
    return is_further;
}

static bool march_chain(size_t *steps, March *m) {
    m->back = m->on = chain_vertex(m->own, 0);
    for (*steps = 0; !is_end(m, m->back); ++*steps)
        if (deadline_passed(m->greedy->deadline) || !take_step(m) ||
            cover_pitches(m->cover) > m->greedy->limit)
            return false;
    return true;
}

bool march_both_chains(Cover *cover, size_t steps[2], Separable rows[2], const Greedy *greedy) {
    const Instance *instance = greedy->instance;
    assert(instance->plain && !instance->strict);
    if (instance->chains[SIDE_P].len == 1 || instance->chains[SIDE_Q].len == 1)
        return false;
    Sketch sketches[2];
    for (int side = 0; side < 2; side++)
        sketch_init(&sketches[side], instance->chains[side]);
    bool done = true;
    for (int side = 0; side < 2 && done; side++) {
        March m = {.greedy = greedy,
                   .side = side,
                   .own = instance->chains[side],
                   .other = instance->chains[other_side(side)],
                   .cover = cover,
                   .rows = &rows[side]};
        done = strider_init(&m.strider, &sketches[side], &sketches[other_side(side)], instance->eps,
                            greedy->deadline) &&
               march_chain(&steps[side], &m);
        strider_clear(&m.strider);
    }
    for (int side = 0; side < 2; side++)
        sketch_clear(&sketches[side]);
    cover_normalise(cover, instance->chains);
    if (done)
        cover_drop_spares(cover, instance);
    return done;
}
