#include "draw/apart.h"

#include <assert.h>
#include <math.h>

#include "geometry/simplicity.h"

/* Two lanes are joined where their lines meet if the sine of their angle is above this. A lower
 * value gives longer spikes at sharp turns, and a higher one cuts more corners off. */
#define LEAST_MITRED_SINE 0.3
/* The most of a step that a change of lane takes up. A higher value leaves less of a short step in
 * its lane, and a lower one makes the change steeper. */
#define MAX_SLANT 0.3
/* Each pair of steps on one segment costs a search. With more, the solver's first order stays. */
enum { MAX_SETTLED_PAIRS = 200 };

/* Several orders of the lanes may be free of crossings. This takes the first of them, so that the
 * picture does not depend on the solver: in each pair, the first step goes left if it still can. */
static void settle_lanes(Simplicity *found, const Deadline *deadline) {
    Orders orders;
    if (!orders_init(&orders, &found->strands))
        return;
    IndexPairs pairs = {0};
    orders_list_variables(&pairs, &orders);
    size_t *lanes = mem_alloc(found->lanes.len, sizeof(size_t));
    bool is_settled = pairs.len <= MAX_SETTLED_PAIRS;
    for (size_t i = 0; i < pairs.len && is_settled; i++) {
        const size_t *steps = pairs.at[i].of;
        int first_is_right = orders_right_of(&orders, steps[0], steps[1]);
        cnf_add_short(&orders.cnf, -first_is_right, 0, 0);
        SatAnswer can_go_left = cnf_solve(&orders.cnf, (SatRun){.deadline = deadline});
        if (can_go_left == SAT_NO)
            VEC_LAST(orders.cnf.literals) = first_is_right;
        lanes[can_go_left == SAT_NO ? steps[1] : steps[0]]++;
        is_settled = can_go_left != SAT_UNKNOWN;
    }
    for (size_t step = 0; step < found->lanes.len && is_settled; step++)
        found->lanes.at[step] = lanes[step];
    mem_free(lanes);
    VEC_CLEAR(pairs);
    orders_clear(&orders);
}

/* The offset of a step of a weakly simple chain to its lane. */
static Dot lane_of(const Simplicity *found, size_t step, double apart) {
    const Strands *s = &found->strands;
    const Bundle *bundle = &s->bundles.at[s->bundle_of.at[step]];
    Dot a = dot_of(s->stops.at[step]), b = dot_of(s->stops.at[step + 1]);
    double left = (double)found->lanes.at[step] - (double)(bundle->steps.len - 1) / 2;
    double scale = (bundle->nodes[0] == s->node_of.at[step] ? left : -left) * apart /
                   sqrt(dot_distance_squared(a, b));
    return (Dot){(a.y - b.y) * scale, (b.x - a.x) * scale};
}

static Dot direction_of(const Points *stops, size_t step) {
    return dot_of(point_sub(stops->at[step + 1], stops->at[step]));
}

/* `in` and `out` are the offsets of the lanes before and after a stop, along the steps u and v.
 * They become those of the two ends of the join, which may be one point. */
static void join_lanes(Dot *in, Dot *out, Dot u, Dot v, double apart) {
    double cross = u.x * v.y - u.y * v.x;
    bool goes_on = u.x * v.x + u.y * v.y > 0;
    if (fabs(cross) > LEAST_MITRED_SINE * hypot(u.x, u.y) * hypot(v.x, v.y)) {
        double along = ((out->x - in->x) * v.y - (out->y - in->y) * v.x) / cross;
        *in = (Dot){in->x + along * u.x, in->y + along * u.y};
        *out = *in;
    } else if (goes_on && dot_distance_squared(*in, *out) > 0) {
        /* A change of lane slants, so that several at one place stay apart. */
        double back = fmin(apart / hypot(u.x, u.y), MAX_SLANT);
        double on = fmin(apart / hypot(v.x, v.y), MAX_SLANT);
        *in = (Dot){in->x - back * u.x, in->y - back * u.y};
        *out = (Dot){out->x + on * v.x, out->y + on * v.y};
    }
}

static void trace_found(const Drawing *d, int side, const Simplicity *found, size_t first) {
    const Points *stops = &found->strands.stops;
    LaneOffsets *lanes = &d->lanes[side];
    assert(stops->len > 1 && found->lanes.len == stops->len - 1);
    double apart = 2 * real_get_double(d->style.apart);
    for (size_t i = 0; i < stops->len; i++) {
        /* At an end of the chain, its one step serves as both. */
        size_t before = i > 0 ? i - 1 : 0, after = MIN_OF(i, stops->len - 2);
        Dot at = drawing_dot(d, side, stops->at[i]);
        Dot in = lane_of(found, before, apart), out = lane_of(found, after, apart);
        join_lanes(&in, &out, direction_of(stops, before), direction_of(stops, after), apart);
        Position stop = found->strands.positions.at[i];
        stop.vertex += first;
        VEC_PUSH(lanes->stops, stop);
        VEC_PUSH(lanes->at_stop, dot_mix(in, out, 0.5));
        VEC_PUSH(lanes->onward, i + 1 < stops->len ? lane_of(found, after, apart) : (Dot){0, 0});
        figure_dot(d->figure, (Dot){at.x + in.x, at.y + in.y});
        if (dot_distance_squared(in, out) > 0)
            figure_dot(d->figure, (Dot){at.x + out.x, at.y + out.y});
    }
}

bool apart_trace(const Drawing *d, int side, Chain run) {
    Simplicity found = {0};
    simplicity_decide(&found, run, d->style.deadline);
    bool has_lanes = found.answer == SAT_YES && found.strands.stops.len > 1;
    if (has_lanes) {
        settle_lanes(&found, d->style.deadline);
        trace_found(d, side, &found, (size_t)(run.at - d->scene->chains[side].at));
    }
    simplicity_clear(&found);
    return has_lanes;
}

Dot apart_move(const Drawing *d, int side, Position position, Dot at) {
    const LaneOffsets *lanes = &d->lanes[side];
    if (lanes->stops.len == 0 || position_cmp(position, lanes->stops.at[0]) < 0)
        return at;
    size_t stop = positions_find(&lanes->stops, position);
    bool is_stop = position_cmp(lanes->stops.at[stop], position) == 0;
    Dot by = is_stop ? lanes->at_stop.at[stop] : lanes->onward.at[stop];
    return (Dot){at.x + by.x, at.y + by.y};
}

void apart_clear(LaneOffsets *lanes) {
    VEC_CLEAR(lanes->stops);
    VEC_CLEAR(lanes->at_stop);
    VEC_CLEAR(lanes->onward);
}
