/* The furthest point so far sets a radius. Doubles show most edges to be well inside it. On the
 * others a gap that no edge of the other chain reaches holds a further point, where the edges on
 * its two sides are equally far, and there are finitely many of those. */
#include "measure/hausdorff.h"

#include <assert.h>

#include "measure/reach.h"
#include "measure/ties.h"

/* Most vertices and edges take less time than a look at the clock. */
enum { STEPS_PER_LOOK_AT_CLOCK = 128 };

typedef struct {
    const Sketch *from, *to;
    const Deadline *deadline;
    Stray *stray;
    Radius radius; /* the stray's distance */
    Thresholds thresholds;
    size_t guess; /* an edge of `to` that is probably near the point in hand */
    Indices near;
} Search;

static bool is_late(const Search *s, size_t step) {
    return (step + 1) % STEPS_PER_LOOK_AT_CLOCK == 0 && deadline_passed(s->deadline);
}

/* Takes a position as the stray if it is further than the present one. */
static void consider(Search *s, Position position) {
    RealPool *pool = real_pool(position.fraction);
    RealScope scope = real_scope_open(pool);
    Point point = chain_point(s->from->chain, position);
    /* The nearest edge is no further than the guess. */
    Segment guess = chain_edge(s->to->chain, s->guess);
    Real bound = point_distance_squared(
        point, point_mix(guess.from, guess.to, segment_nearest(guess, point)));
    box_tree_find(&s->near, &s->to->edges, box_grow(box_of_point(point), real_sqrt(bound)));
    Stray found = {0};
    for (size_t i = 0; i < s->near.len; i++) {
        Position foot =
            chain_position(s->to->chain, s->near.at[i],
                           segment_nearest(chain_edge(s->to->chain, s->near.at[i]), point));
        Real squared = point_distance_squared(point, chain_point(s->to->chain, foot));
        if (!found.squared || real_cmp(squared, found.squared) < 0)
            found = (Stray){.squared = squared, .far = position, .near = foot};
    }
    if (found.squared && (!s->stray->squared || real_cmp(found.squared, s->stray->squared) > 0)) {
        *s->stray = (Stray){.squared = real_keep(found.squared),
                            .far = position_keep(found.far),
                            .near = position_keep(found.near)};
        s->radius = (Radius){real_keep(real_sqrt(found.squared)), found.squared};
        s->thresholds = thresholds_of(found.squared, s->from->slack + s->to->slack);
    }
    real_scope_close(pool, scope);
}

/* The stretch of an edge between two parts, which no edge of the other chain reaches. */
typedef struct {
    size_t edge;
    const ReachPart *before, *after;
} Gap;

/* Considers the points of the gap that may be equally far from the edges beside it. */
static void search_gap(Search *s, Gap gap) {
    s->guess = gap.before->edge;
    Reals ties = {0};
    ties_find(&ties, chain_edge(s->from->chain, gap.edge),
              chain_edge(s->to->chain, gap.before->edge),
              chain_edge(s->to->chain, gap.after->edge));
    for (size_t i = 0; i < ties.len; i++)
        if (real_cmp(gap.before->span.high, ties.at[i]) < 0 &&
            real_cmp(ties.at[i], gap.after->span.low) < 0)
            consider(s, (Position){gap.edge, ties.at[i]});
    VEC_CLEAR(ties);
}

/* Whether the edge had a gap, in which case the radius has grown. Its ends are within the radius.
 */
static bool search_edge(Search *s, size_t edge) {
    Segment own = chain_edge(s->from->chain, edge);
    ReachParts parts = {0};
    box_tree_find(&s->near, &s->to->edges, box_grow(segment_box(own), s->radius.length));
    reach_parts(&parts, own, s->to->chain, &s->near, s->radius);
    size_t furthest = 0, next = 1;
    for (; next < parts.len; next++) {
        Real covered = parts.at[furthest].span.high;
        if (real_cmp(parts.at[next].span.low, covered) > 0)
            break;
        if (real_cmp(parts.at[next].span.high, covered) > 0)
            furthest = next;
    }
    bool gap = next < parts.len;
    if (gap)
        search_gap(s, (Gap){.edge = edge, .before = &parts.at[furthest], .after = &parts.at[next]});
    VEC_CLEAR(parts);
    return gap;
}

static void keep_search(const Search *s) {
    assert(s->stray->squared);
    real_keep(s->stray->squared);
    real_keep(s->radius.length);
    position_keep(s->stray->far);
    position_keep(s->stray->near);
}

/* The vertex that seems furthest goes first, so that few others need exact arithmetic. False at the
 * deadline, or after a fault. */
static bool search_vertices(Search *s) {
    size_t furthest = 0, its_edge = 0;
    double greatest = 0;
    for (size_t v = 0; v < s->from->chain.len && !is_late(s, v); v++) {
        double distance = sketch_nearest(&s->guess, s->to, s->from->dots[v], greatest);
        if (distance > greatest) {
            greatest = distance;
            furthest = v;
            its_edge = s->guess;
        }
    }
    s->guess = its_edge;
    consider(s, chain_vertex(s->from->chain, furthest));
    for (size_t v = 0; s->stray->squared && v < s->from->chain.len; v++) {
        if (is_late(s, v))
            return false;
        double inside = s->thresholds.inside;
        if (sketch_nearest(&s->guess, s->to, s->from->dots[v], inside) < inside)
            continue;
        Segment nearest = chain_edge(s->to->chain, s->guess);
        if (segment_cmp_distance(nearest, s->from->chain.at[v], s->radius) > 0)
            consider(s, chain_vertex(s->from->chain, v));
    }
    return s->stray->squared != NULL;
}

/* Grows the radius until the edge has no gap. False at the deadline, or after a fault. */
static bool close_gaps(Search *s, size_t edge, RealPool *pool) {
    bool had_gap = true;
    while (had_gap && !sketch_edge_is_inside(s->from, edge, s->to, &s->guess, s->thresholds)) {
        RealScope scope = real_scope_open(pool);
        had_gap = search_edge(s, edge);
        keep_search(s);
        real_scope_close(pool, scope);
        if (deadline_passed(s->deadline) || real_pool_fault(pool))
            return false;
    }
    return true;
}

bool hausdorff_directed(Stray *stray, const Sketch *from, const Sketch *to,
                        const Deadline *deadline) {
    RealPool *pool = real_pool(from->chain.at[0].x);
    Search s = {.from = from, .to = to, .deadline = deadline, .stray = stray};
    *stray = (Stray){0};
    bool in_time = search_vertices(&s);
    for (size_t edge = 0; edge + 1 < from->chain.len && in_time; edge++)
        in_time = !is_late(&s, edge) && close_gaps(&s, edge, pool);
    VEC_CLEAR(s.near);
    return in_time;
}

/* Takes the next part and those after it that start within what is covered, and returns the one
 * that reaches furthest. */
static const ReachPart *take_furthest(const ReachParts *parts, size_t *next, Real covered) {
    const ReachPart *best = &parts->at[*next];
    size_t i = *next + 1;
    for (; i < parts->len && real_cmp(parts->at[i].span.low, covered) <= 0; i++)
        if (real_cmp(parts->at[i].span.high, best->span.high) > 0)
            best = &parts->at[i];
    *next = i;
    return best;
}

/* Appends all but the last piece of an edge, and returns the edge of the other chain for that one.
 * Each piece hands over inside the overlap of two parts, where a simple number will do. */
static size_t hand_over(Pieces *pieces, Chain chain, size_t edge, const ReachParts *parts) {
    if (parts->len == 0)
        return 0;
    size_t next = 0;
    const ReachPart *current = take_furthest(parts, &next, real_int(real_pool(chain.at[0].x), 0));
    while (next < parts->len && real_cmp_int(current->span.high, 1) < 0) {
        Real covered = current->span.high;
        const ReachPart *best = take_furthest(parts, &next, covered);
        bool overlaps = real_cmp(best->span.low, covered) < 0;
        Real cut = overlaps ? real_between(best->span.low, covered) : covered;
        VEC_PUSH(*pieces, (Piece){position_keep(chain_position(chain, edge, cut)), current->edge});
        current = best;
    }
    return current->edge;
}

void hausdorff_edge_pieces(Pieces *pieces, Chain from, size_t edge, Chain to, const Indices *edges,
                           Radius radius) {
    RealPool *pool = real_pool(radius.length);
    Position end = chain_position(from, edge, real_int(pool, 1));
    RealScope scope = real_scope_open(pool);
    ReachParts parts = {0};
    reach_parts(&parts, chain_edge(from, edge), to, edges, radius);
    size_t last = hand_over(pieces, from, edge, &parts);
    VEC_PUSH(*pieces, (Piece){end, last});
    VEC_CLEAR(parts);
    real_scope_close(pool, scope);
}

void hausdorff_pieces(Pieces *pieces, const Sketch *from, const Sketch *to, Radius radius) {
    RealPool *pool = real_pool(radius.length);
    Thresholds thresholds = thresholds_of(radius.squared, from->slack + to->slack);
    Indices near = {0};
    for (size_t edge = 0, guess = 0; edge < from->edge_count; edge++) {
        sketch_nearest(&guess, to, dot_mix(from->dots[edge], from->dots[edge + 1], 0.5), 0);
        if (sketch_edge_distance_squared(to, guess, from->dots[edge]) < thresholds.inside &&
            sketch_edge_distance_squared(to, guess, from->dots[edge + 1]) < thresholds.inside) {
            VEC_PUSH(*pieces, (Piece){chain_position(from->chain, edge, real_int(pool, 1)), guess});
            continue;
        }
        box_tree_find(&near, &to->edges,
                      box_grow(segment_box(chain_edge(from->chain, edge)), radius.length));
        hausdorff_edge_pieces(pieces, from->chain, edge, to->chain, &near, radius);
    }
    VEC_CLEAR(near);
}
