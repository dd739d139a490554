/* The furthest point so far sets a radius. Doubles show most edges to be well inside it. On the
 * others a gap that no edge of the other chain reaches holds a further point, where the edges on
 * its two sides are equally far, and there are finitely many of those. */
#include "measure/hausdorff.h"

#include "measure/reach.h"

typedef struct {
    const Sketch *from, *to;
    Stray *stray;
    Radius radius;
    Thresholds thresholds;
    size_t guess;
    Indices near;
} Search;

/* Takes a position as the stray if it is further than the present one. */
static void consider(Search *s, Position position) {
    RealPool *pool = real_pool(position.fraction);
    RealScope scope = real_scope_open(pool);
    Point point = chain_point(s->from->chain, position);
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
            found = (Stray){squared, position, foot};
    }
    if (found.squared && (!s->stray->squared || real_cmp(found.squared, s->stray->squared) > 0)) {
        *s->stray =
            (Stray){real_keep(found.squared), position_keep(found.far), position_keep(found.near)};
        s->radius = (Radius){real_keep(real_sqrt(found.squared)), found.squared};
        s->thresholds = thresholds_of(found.squared, s->from->slack + s->to->slack);
    }
    real_scope_close(pool, scope);
}

/* The squared distance from own(t) to an end of `other`, or for part 2 to its line: c0 + c1 t + c2
 * t^2. */
static bool distance_polynomial(Real c[3], Segment own, Segment other, int part) {
    Point d = segment_direction(own), w = point_sub(own.from, part == 1 ? other.to : other.from);
    if (part < 2) {
        c[0] = point_dot(w, w);
        c[1] = real_add(point_dot(w, d), point_dot(w, d));
        c[2] = point_dot(d, d);
        return true;
    }
    Point e = segment_direction(other);
    Real ee = point_dot(e, e), start = point_cross(e, w), slope = point_cross(e, d);
    if (real_sign(ee) == 0)
        return false;
    c[0] = real_div(real_square(start), ee);
    c[1] = real_div(real_mul(real_add(start, start), slope), ee);
    c[2] = real_div(real_square(slope), ee);
    return true;
}

static size_t solve_quadratic(Real roots[2], Real c0, Real c1, Real c2) {
    if (real_sign(c2) == 0) {
        roots[0] = real_sign(c1) ? real_neg(real_div(c0, c1)) : NULL;
        return roots[0] != NULL;
    }
    Real middle = real_neg(real_half(real_div(c1, c2))),
         room = real_sub(real_square(middle), real_div(c0, c2));
    if (real_sign(room) < 0)
        return 0;
    roots[0] = real_sub(middle, real_sqrt(room));
    roots[1] = real_sub(real_add(middle, middle), roots[0]);
    return 2;
}

static void search_gap(Search *s, size_t edge, const ReachPart *before, const ReachPart *after) {
    Segment own = chain_edge(s->from->chain, edge);
    s->guess = before->edge;
    for (int pair = 0; pair < 9; pair++) {
        Real f[3], g[3], roots[2];
        if (!distance_polynomial(f, own, chain_edge(s->to->chain, before->edge), pair / 3) ||
            !distance_polynomial(g, own, chain_edge(s->to->chain, after->edge), pair % 3))
            continue;
        size_t count = solve_quadratic(roots, real_sub(f[0], g[0]), real_sub(f[1], g[1]),
                                       real_sub(f[2], g[2]));
        for (size_t i = 0; i < count; i++)
            if (real_cmp(before->span.high, roots[i]) < 0 &&
                real_cmp(roots[i], after->span.low) < 0)
                consider(s, (Position){edge, roots[i]});
    }
}

/* Whether the edge had a gap, in which case the radius has grown. Its ends are within the radius.
 */
static bool search_edge(Search *s, size_t edge) {
    Segment own = chain_edge(s->from->chain, edge);
    ReachParts parts = {0};
    box_tree_find(&s->near, &s->to->edges, box_grow(segment_box(own), s->radius.length));
    reach_parts(&parts, own, s->to->chain, &s->near, s->radius);
    size_t furthest = 0, next = 1;
    for (; next < parts.len && real_cmp(parts.at[next].span.low, parts.at[furthest].span.high) <= 0;
         next++)
        if (real_cmp(parts.at[next].span.high, parts.at[furthest].span.high) > 0)
            furthest = next;
    bool gap = next < parts.len;
    if (gap)
        search_gap(s, edge, &parts.at[furthest], &parts.at[next]);
    VEC_CLEAR(parts);
    return gap;
}

static void keep_search(const Search *s) {
    real_keep(s->stray->squared);
    real_keep(s->radius.length);
    position_keep(s->stray->far);
    position_keep(s->stray->near);
}

/* The vertex that seems furthest goes first, so that few others need exact arithmetic. */
static void search_vertices(Search *s) {
    size_t furthest = 0, its_edge = 0;
    double greatest = 0;
    for (size_t v = 0; v < s->from->chain.len; v++) {
        double distance = sketch_nearest(&s->guess, s->to, s->from->dots[v], greatest);
        if (distance > greatest) {
            greatest = distance;
            furthest = v;
            its_edge = s->guess;
        }
    }
    s->guess = its_edge;
    consider(s, chain_vertex(s->from->chain, furthest));
    for (size_t v = 0; s->stray->squared && v < s->from->chain.len; v++)
        if (!(sketch_nearest(&s->guess, s->to, s->from->dots[v], s->thresholds.inside) <
              s->thresholds.inside) &&
            segment_cmp_distance(chain_edge(s->to->chain, s->guess), s->from->chain.at[v],
                                 s->radius) > 0)
            consider(s, chain_vertex(s->from->chain, v));
}

bool hausdorff_directed(Stray *stray, const Sketch *from, const Sketch *to,
                        const Deadline *deadline) {
    RealPool *pool = real_pool(from->chain.at[0].x);
    Search s = {.from = from, .to = to, .stray = stray};
    *stray = (Stray){0};
    search_vertices(&s);
    bool in_time = stray->squared != NULL;
    for (size_t edge = 0; edge + 1 < from->chain.len && in_time; edge++)
        for (bool open = true;
             open && in_time && !sketch_edge_is_inside(from, edge, to, &s.guess, s.thresholds);) {
            RealScope scope = real_scope_open(pool);
            open = search_edge(&s, edge);
            keep_search(&s);
            real_scope_close(pool, scope);
            in_time = !deadline_passed(deadline) && !real_pool_fault(pool);
        }
    VEC_CLEAR(s.near);
    return in_time;
}

void hausdorff_pieces(Pieces *pieces, const Sketch *from, const Sketch *to, Radius radius) {
    RealPool *pool = real_pool(radius.length);
    Thresholds thresholds = thresholds_of(radius.squared, from->slack + to->slack);
    Indices near = {0};
    ReachParts parts = {0};
    for (size_t edge = 0, guess = 0; edge < from->edge_count; edge++) {
        Position end = chain_position(from->chain, edge, real_int(pool, 1));
        sketch_nearest(&guess, to, dot_mix(from->dots[edge], from->dots[edge + 1], 0.5), 0);
        if (sketch_edge_distance_squared(to, guess, from->dots[edge]) < thresholds.inside &&
            sketch_edge_distance_squared(to, guess, from->dots[edge + 1]) < thresholds.inside) {
            VEC_PUSH(*pieces, (Piece){end, guess});
            continue;
        }
        RealScope scope = real_scope_open(pool);
        Segment own = chain_edge(from->chain, edge);
        box_tree_find(&near, &to->edges, box_grow(segment_box(own), radius.length));
        reach_parts(&parts, own, to->chain, &near, radius);
        /* Each piece takes the part that reaches furthest, and hands over inside their overlap. */
        const ReachPart *current = NULL;
        Real covered = real_int(pool, 0);
        for (size_t next = 0; next < parts.len && (!current || real_cmp_int(covered, 1) < 0);) {
            const ReachPart *best = &parts.at[next++];
            for (; next < parts.len && real_cmp(parts.at[next].span.low, covered) <= 0; next++)
                best = real_cmp(parts.at[next].span.high, best->span.high) > 0 ? &parts.at[next]
                                                                               : best;
            if (current) {
                Real cut = real_cmp(best->span.low, covered) < 0
                               ? real_between(best->span.low, covered)
                               : covered;
                VEC_PUSH(*pieces, (Piece){position_keep(chain_position(from->chain, edge, cut)),
                                          current->edge});
            }
            current = best;
            covered = best->span.high;
        }
        VEC_PUSH(*pieces, (Piece){end, current ? current->edge : 0});
        real_scope_close(pool, scope);
    }
    VEC_CLEAR(near);
    VEC_CLEAR(parts);
}
