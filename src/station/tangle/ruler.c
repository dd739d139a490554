#include "station/tangle/ruler.h"

/* The longest edge has at least this many gaps in a length of eps. More rounds less, with longer
 * numbers in a certificate. */
#define GAPS_PER_EPS 8192.0
/* The two radii differ from eps by this share of it, besides the error of the doubles. That error
 * may be the second share at most. */
#define MARGIN 1e-7
#define MAX_ERROR 1e-4

enum { MAX_BITS = 30 };

static double longest_edge(const Sketch *sketch) {
    double squared = 0;
    for (size_t edge = 0; edge < sketch->edge_count; edge++)
        squared = fmax(squared, dot_distance_squared(sketch->dots[edge], sketch->dots[edge + 1]));
    return sqrt(squared);
}

bool ruler_init(Ruler *ruler, const Instance *instance) {
    *ruler = (Ruler){.instance = instance};
    for (int side = 0; side < 2; side++)
        sketch_init(&ruler->sketches[side], instance->chains[side]);
    const Sketch *p = &ruler->sketches[SIDE_P], *q = &ruler->sketches[SIDE_Q];
    double eps = real_get_double(instance->eps.length), error = 4 * (p->slack + q->slack);
    double gaps = GAPS_PER_EPS * fmax(longest_edge(p), longest_edge(q)) / eps;
    if (p->chain.len == 1 || q->chain.len == 1 || !(error < MAX_ERROR * eps) || !isfinite(eps))
        return false;
    while (ruler->bits <= MAX_BITS && ldexp(1, (int)ruler->bits) < gaps)
        ruler->bits++;
    if (ruler->bits > MAX_BITS || p->edge_count + q->edge_count >= (SIZE_MAX / 2) >> ruler->bits)
        return false;
    /* Q starts a whole edge after P ends, so every vertex is a multiple of an edge's gaps. */
    ruler->chains[SIDE_P] = (Run){0, p->edge_count << ruler->bits};
    size_t start = (p->edge_count + 1) << ruler->bits;
    ruler->chains[SIDE_Q] = (Run){start, start + (q->edge_count << ruler->bits)};
    ruler->inner = eps * (1 - MARGIN) - error;
    ruler->outer = eps * (1 + MARGIN) + error;
    return true;
}

void ruler_clear(Ruler *ruler) {
    for (int side = 0; side < 2; side++)
        sketch_clear(&ruler->sketches[side]);
}

static size_t gaps_per_edge(const Ruler *ruler) {
    return (size_t)1 << ruler->bits;
}

static size_t tick_of_vertex(const Ruler *ruler, int side, size_t vertex) {
    return ruler->chains[side].first + (vertex << ruler->bits);
}

static size_t vertex_before(const Ruler *ruler, size_t tick) {
    return (tick - ruler->chains[ruler_side(ruler, tick)].first) >> ruler->bits;
}

static size_t gaps_past_vertex(const Ruler *ruler, size_t tick) {
    return tick & (gaps_per_edge(ruler) - 1);
}

size_t ruler_next_vertex(const Ruler *ruler, size_t tick) {
    return tick - gaps_past_vertex(ruler, tick) + gaps_per_edge(ruler);
}

Dot ruler_dot(const Ruler *ruler, size_t tick) {
    const Dot *from = &ruler->sketches[ruler_side(ruler, tick)].dots[vertex_before(ruler, tick)];
    size_t gaps = gaps_past_vertex(ruler, tick);
    return gaps == 0 ? *from
                     : dot_mix(from[0], from[1], (double)gaps / (double)gaps_per_edge(ruler));
}

Position ruler_position(const Ruler *ruler, size_t tick) {
    return (Position){vertex_before(ruler, tick),
                      real_ratio(ruler->instance->pool, (slong)gaps_past_vertex(ruler, tick),
                                 gaps_per_edge(ruler))};
}

/* Where a fraction of an edge is, counted in gaps. This scales by a power of two, and is exact. */
static double in_gaps(const Ruler *ruler, double fraction) {
    return fmin(fmax(fraction, 0), 1) * (double)gaps_per_edge(ruler);
}

Indices ruler_ticks_of(const Ruler *ruler, const Cover *cover) {
    Indices ticks = {0};
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < cover->stations[side].len; i++) {
            Position at = cover->stations[side].at[i];
            double gaps = round(in_gaps(ruler, real_get_double(at.fraction)));
            VEC_PUSH(ticks, tick_of_vertex(ruler, side, at.vertex) + (size_t)gaps);
        }
    }
    indices_normalise(&ticks);
    return ticks;
}

Cover ruler_cover_of(const Ruler *ruler, const Indices *ticks) {
    Cover cover = {0};
    for (size_t i = 0; i < ticks->len; i++)
        VEC_PUSH(cover.stations[ruler_side(ruler, ticks->at[i])],
                 ruler_position(ruler, ticks->at[i]));
    return cover;
}

/* The straight piece that starts at a tick, and stops at `limit` at the latest. */
static double piece_length(size_t *end, const Ruler *ruler, size_t tick, size_t limit) {
    *end = MIN_OF(ruler_next_vertex(ruler, tick), limit);
    return sqrt(dot_distance_squared(ruler_dot(ruler, tick), ruler_dot(ruler, *end)));
}

void ruler_divide(Indices *ticks, const Ruler *ruler, Run between, size_t parts, double offset) {
    double whole = 0;
    for (size_t tick = between.first, end = 0; tick < between.last; tick = end)
        whole += piece_length(&end, ruler, tick, between.last);
    double spacing = whole / (double)parts, passed = 0;
    size_t made = 0;
    for (size_t tick = between.first, end = 0; tick < between.last; tick = end) {
        double length = piece_length(&end, ruler, tick, between.last);
        for (; made < parts && ((double)made + offset) * spacing < passed + length; made++) {
            double share = (((double)made + offset) * spacing - passed) / length;
            VEC_PUSH(*ticks, tick + (size_t)(fmin(share, 1) * (double)(end - tick)));
        }
        passed += length;
    }
}

/* ---- Balls ---- */

/* Runs come in order of their starts, but may overlap. */
static void add_run(Runs *runs, Run run) {
    if (runs->len > 0 && run.first <= VEC_LAST(*runs).last + 1)
        VEC_LAST(*runs).last = MAX_OF(VEC_LAST(*runs).last, run.last);
    else
        VEC_PUSH(*runs, run);
}

/* The gaps around the stretch from `low` of the edge after one vertex to `high` of that after
 * another. If it starts or ends at a tick, the gap on the far side of that is among them. */
static void add_gaps(Runs *runs, const Ruler *ruler, int side, Run vertices, double low,
                     double high) {
    Run chain = ruler->chains[side];
    size_t after = tick_of_vertex(ruler, side, vertices.first) + (size_t)ceil(in_gaps(ruler, low));
    size_t last = tick_of_vertex(ruler, side, vertices.last) + (size_t)floor(in_gaps(ruler, high));
    add_run(runs, (Run){MAX_OF(after, chain.first + 1) - 1, MIN_OF(last, chain.last - 1)});
}

static void add_ticks(Runs *runs, const Ruler *ruler, int side, size_t edge, double low,
                      double high) {
    size_t start = tick_of_vertex(ruler, side, edge);
    Run run = {start + (size_t)ceil(in_gaps(ruler, low)),
               start + (size_t)floor(in_gaps(ruler, high))};
    if (run.first <= run.last)
        add_run(runs, run);
}

/* The fractions of an edge that are within the radius of a point. False if there are none. */
static bool find_chord(double *low, double *high, const Dot ends[2], Dot point, double radius) {
    Dot way = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    double squared = dot_distance_squared(ends[0], ends[1]);
    double foot = 0;
    if (squared > 0)
        foot = ((point.x - ends[0].x) * way.x + (point.y - ends[0].y) * way.y) / squared;
    double left = radius * radius - dot_distance_squared(point, dot_mix(ends[0], ends[1], foot));
    if (left < 0)
        return false;
    double half = squared > 0 ? sqrt(left / squared) : 1;
    *low = foot - half;
    *high = foot + half;
    return *low <= 1 && *high >= 0;
}

static void find_rough_ball(Runs *ball, const Ruler *ruler, size_t tick, BallFit fit) {
    int side = other_side(ruler_side(ruler, tick));
    const Sketch *other = &ruler->sketches[side];
    Dot point = ruler_dot(ruler, tick);
    double radius = fit == BALL_INNER ? ruler->inner : ruler->outer, low = 0, high = 0;
    Indices edges = {0};
    box_tree_find(&edges, &other->edges,
                  (Box){point.x - radius, point.x + radius, point.y - radius, point.y + radius});
    for (size_t i = 0; i < edges.len; i++) {
        size_t edge = edges.at[i];
        if (!find_chord(&low, &high, &other->dots[edge], point, radius))
            continue;
        if (fit == BALL_INNER)
            add_ticks(ball, ruler, side, edge, low, high);
        else
            add_gaps(ball, ruler, side, (Run){edge, edge}, low, high);
    }
    VEC_CLEAR(edges);
}

/* Each end is exact, and is then widened to an interval that surely holds it. */
static void find_sure_ball(Runs *ball, const Ruler *ruler, size_t tick) {
    const Instance *instance = ruler->instance;
    int side = ruler_side(ruler, tick);
    RealScope scope = real_scope_open(instance->pool);
    Stretches stretches = {0};
    instance_ball(&stretches, instance, side,
                  chain_point(instance->chains[side], ruler_position(ruler, tick)));
    for (size_t i = 0; i < stretches.len; i++) {
        Stretch s = stretches.at[i];
        add_gaps(ball, ruler, other_side(side), (Run){s.from.vertex, s.to.vertex},
                 interval_lower(real_interval(s.from.fraction)),
                 interval_upper(real_interval(s.to.fraction)));
    }
    VEC_CLEAR(stretches);
    real_scope_close(instance->pool, scope);
}

void ruler_ball(Runs *ball, const Ruler *ruler, size_t tick, BallFit fit) {
    ball->len = 0;
    if (fit == BALL_SURE)
        find_sure_ball(ball, ruler, tick);
    else
        find_rough_ball(ball, ruler, tick, fit);
}

/* A disk is convex, so it holds a piece if it holds its ends and the vertices between. */
Problem ruler_centres(const Ruler *ruler, const Indices *ticks, BallFit fit) {
    Problem pieces = {.cell_count = ruler_tick_count(ruler)};
    Runs centres = {0}, ball = {0};
    ruler_ball(&centres, ruler, ticks->at[0], fit);
    for (size_t i = 1; i < ticks->len; i++) {
        size_t from = ticks->at[i - 1], to = ticks->at[i];
        if (ruler_side(ruler, from) != ruler_side(ruler, to))
            centres.len = 0;
        for (size_t vertex = ruler_next_vertex(ruler, from); vertex < to && centres.len > 0;
             vertex = ruler_next_vertex(ruler, vertex)) {
            ruler_ball(&ball, ruler, vertex, fit);
            runs_intersect(&centres, runs_view(&ball));
        }
        ruler_ball(&ball, ruler, to, fit);
        runs_intersect(&centres, runs_view(&ball));
        for (size_t r = 0; r < centres.len; r++)
            problem_add_run(&pieces, centres.at[r]);
        problem_end_row(&pieces, 0);
        runs_assign(&centres, runs_view(&ball));
    }
    VEC_CLEAR(centres);
    VEC_CLEAR(ball);
    return pieces;
}
