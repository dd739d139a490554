/* The decision. The diagram is halved until a block is unreachable, blocked or free by its bounding
 * boxes, or is one cell. Doubles settle every comparison that is not close, and exact arithmetic
 * the rest. */
#include "measure/frechet.h"

/* Blocks this small are not worth their boxes. */
enum { SMALL_BLOCK = 4 };

/* Where the reachable part of a cell's side begins: nowhere, at its start, at its end, or else
 * where it enters the disk around the vertex `low - FIRST_VERTEX` of the other chain. */
enum { CLOSED, AT_START, AT_END, FIRST_VERTEX };

typedef struct {
    uint32_t low, from; /* `from` is the trace's node that it was reached from */
} Gate;

/* The beginning of a gate on an edge of one chain, at a vertex of the other. */
typedef struct {
    uint32_t edge, vertex, from;
    uint32_t low : 31, side : 1;
} Node;

typedef struct {
    const Frechet *frechet;
    const Sketch *sketches;
    Radius radius;
    bool strict, late;
    Thresholds thresholds;
    FrechetNotes *notes;
    Gate *gates[2]; /* by edge of each chain: the frontier */
    VEC(Node) trace;
    size_t blocks;
} Walk;

static Point vertex_of(const Walk *w, int side, size_t v) {
    Chain chain = w->sketches[side].chain;
    return chain.at[MIN_OF(v, chain.len - 1)];
}

static Pairing pairing_of(const Walk *w, int side, size_t edge, Real fraction, size_t vertex) {
    Pairing pairing;
    Chain other = w->sketches[other_side(side)].chain;
    pairing.on[side] = chain_position(w->sketches[side].chain, edge, fraction);
    pairing.on[other_side(side)] = chain_vertex(other, MIN_OF(vertex, other.len - 1));
    return pairing;
}

static bool admits(const Walk *w, int sign) {
    return w->strict ? sign < 0 : sign <= 0;
}

/* Notes that a comparison turns at the distance between a point of an edge and a vertex. */
static void note_critical(Walk *w, int side, size_t edge, Real fraction, size_t vertex) {
    FrechetNotes *notes = w->notes;
    if (real_sign(fraction) < 0 || real_cmp_int(fraction, 1) > 0)
        return;
    Pairing place = pairing_of(w, side, edge, fraction, vertex);
    Real squared = point_distance_squared(chain_point(w->sketches[side].chain, place.on[side]),
                                          vertex_of(w, other_side(side), vertex));
    if (admits(w, real_cmp(squared, w->radius.squared)) &&
        real_cmp(squared, notes->critical ? notes->critical : notes->floor) > 0) {
        notes->critical = real_keep(squared);
        notes->place = (Pairing){{position_keep(place.on[0]), position_keep(place.on[1])}};
    }
}

static bool is_noting(const Walk *w) {
    return w->notes && w->notes->floor;
}

static bool corner_is_free_exactly(Walk *w, size_t i, size_t j) {
    if (is_noting(w)) {
        RealPool *pool = real_pool(w->radius.squared);
        RealScope scope = real_scope_open(pool);
        note_critical(w, 0, i, real_int(pool, 0), j);
        real_scope_close(pool, scope);
    }
    return admits(w, point_cmp_distance(vertex_of(w, 0, i), vertex_of(w, 1, j), w->radius));
}

/* Vertex v of one side against vertex u of the other. */
static inline bool corner_is_free(Walk *w, int side, size_t v, size_t u) {
    double squared =
        dot_distance_squared(w->sketches[side].dots[v], w->sketches[other_side(side)].dots[u]);
    if (squared < w->thresholds.inside || squared > w->thresholds.outside)
        return squared < w->thresholds.inside;
    return side ? corner_is_free_exactly(w, u, v) : corner_is_free_exactly(w, v, u);
}

static bool edge_is_met(Walk *w, int side, size_t edge, size_t vertex) {
    double squared = sketch_edge_distance_squared(&w->sketches[side], edge,
                                                  w->sketches[other_side(side)].dots[vertex]);
    if (squared < w->thresholds.inside || squared > w->thresholds.outside)
        return squared < w->thresholds.inside;
    Segment segment = chain_edge(w->sketches[side].chain, edge);
    Point centre = vertex_of(w, other_side(side), vertex);
    if (is_noting(w)) {
        RealScope scope = real_scope_open(real_pool(centre.x));
        note_critical(w, side, edge, segment_nearest(segment, centre), vertex);
        real_scope_close(real_pool(centre.x), scope);
    }
    return admits(w, segment_cmp_distance(segment, centre, w->radius));
}

/* Bounds on where the edge's line enters (-1) or leaves (1) a vertex's disk, times the edge's
 * length. Moving the points by the slack changes a disk by no more than changing its radius does.
 */
static void chord_end(double bounds[2], const Walk *w, int side, size_t edge, size_t vertex,
                      int way) {
    Dot a = w->sketches[side].dots[edge], b = w->sketches[side].dots[edge + 1],
        p = w->sketches[other_side(side)].dots[vertex];
    double length = sqrt(dot_distance_squared(a, b)),
           margin = (w->sketches[0].slack + w->sketches[1].slack) * length;
    double along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y);
    double off = fabs((p.y - a.y) * (b.x - a.x) - (p.x - a.x) * (b.y - a.y));
    double least = w->thresholds.least * length, greatest = w->thresholds.greatest * length;
    double most = sqrt(fmax((greatest - off) * (greatest + off), 0)) + margin;
    /* If the smaller disk misses the line, the end is only known to lie in the larger. */
    double fewest = least > off ? sqrt((least - off) * (least + off)) - margin : -most;
    bounds[0] = along + (way > 0 ? fewest : -most);
    bounds[1] = along + (way > 0 ? most : -fewest);
}

static Span chord_of(const Walk *w, int side, size_t edge, size_t vertex) {
    Span span;
    segment_near_point(&span, chain_edge(w->sketches[side].chain, edge),
                       vertex_of(w, other_side(side), vertex), w->radius);
    return span;
}

/* The sign of (where the edge enters the disk of `earlier`) - (where it enters or leaves that of
 * `vertex`). */
static int compare_ends(Walk *w, int side, size_t edge, size_t earlier, size_t vertex, int way) {
    double a[2], b[2];
    chord_end(a, w, side, edge, earlier, -1);
    chord_end(b, w, side, edge, vertex, way);
    if (a[1] < b[0] || a[0] > b[1])
        return a[0] > b[1] ? 1 : -1;
    RealPool *pool = real_pool(w->radius.squared);
    RealScope scope = real_scope_open(pool);
    Span theirs = chord_of(w, side, edge, vertex);
    int sign = real_cmp(chord_of(w, side, edge, earlier).low, way > 0 ? theirs.high : theirs.low);
    if (is_noting(w)) {
        /* They coincide where the edge crosses the bisector of the two vertices. */
        Segment s = chain_edge(w->sketches[side].chain, edge);
        Point p = vertex_of(w, other_side(side), earlier),
              q = vertex_of(w, other_side(side), vertex);
        Real slope = point_dot(segment_direction(s), point_sub(q, p));
        Real gap = real_sub(point_distance_squared(s.from, q), point_distance_squared(s.from, p));
        if (real_sign(slope))
            note_critical(w, side, edge, real_half(real_div(gap, slope)), vertex);
    }
    real_scope_close(pool, scope);
    return sign;
}

/* The new beginning of the gate on an edge, at the next vertex of the other chain. `straight` is
 * its beginning at the vertex before, and `turned` whether the cell was entered through its other
 * side. */
static uint32_t pass(Walk *w, int side, size_t edge, size_t vertex, uint32_t straight, bool turned,
                     bool far_corner) {
    bool any = turned || straight == AT_START;
    if (any && corner_is_free(w, side, edge, vertex))
        return AT_START;
    if (w->frechet->discrete)
        return far_corner ? AT_END : CLOSED;
    if (!far_corner && !edge_is_met(w, side, edge, vertex))
        return CLOSED;
    if (any)
        return (uint32_t)vertex + FIRST_VERTEX;
    size_t earlier = straight - FIRST_VERTEX;
    if (!far_corner && !admits(w, compare_ends(w, side, edge, earlier, vertex, 1)))
        return CLOSED;
    bool rises = !corner_is_free(w, side, edge, vertex) &&
                 compare_ends(w, side, edge, earlier, vertex, -1) < 0;
    return rises ? (uint32_t)vertex + FIRST_VERTEX : straight;
}

static uint32_t record(Walk *w, int side, size_t edge, size_t vertex) {
    Gate gate = w->gates[side][edge];
    if (!w->notes || !w->notes->matching || gate.low == CLOSED)
        return 0;
    VEC_PUSH(w->trace,
             (Node){(uint32_t)edge, (uint32_t)vertex, gate.from, gate.low & INT32_MAX, side != 0});
    return (uint32_t)w->trace.len;
}

static void cross_cell(Walk *w, size_t i, size_t j) {
    Gate *bottom = &w->gates[0][i], *left = &w->gates[1][j];
    uint32_t from_bottom = record(w, 0, i, j), from_left = record(w, 1, j, i);
    bool far_corner = corner_is_free(w, 0, i + 1, j + 1), has_bottom = bottom->low,
         has_left = left->low;
    *bottom = (Gate){pass(w, 0, i, j + 1, bottom->low, has_left, far_corner),
                     has_left ? from_left : from_bottom};
    *left = (Gate){pass(w, 1, j, i + 1, left->low, has_bottom, far_corner),
                   has_bottom ? from_bottom : from_left};
}

/* The edges of both chains under two nodes of their trees. */
typedef struct {
    size_t node[2], first[2], size[2];
} Block;

static size_t beyond(const Walk *w, const Block *b, int side) {
    return MIN_OF(b->first[side] + b->size[side], w->sketches[side].edge_count);
}

static size_t first_open(const Walk *w, const Block *b, int side) {
    for (size_t edge = b->first[side], end = beyond(w, b, side); edge < end; edge++)
        if (w->gates[side][edge].low)
            return edge;
    return NONE;
}

static void cross_free_block(Walk *w, const Block *b, const size_t open[2]) {
    uint32_t from[2] = {0, 0};
    for (int side = 0; side < 2; side++)
        from[side] =
            open[side] == NONE ? 0 : record(w, side, open[side], b->first[other_side(side)]);
    for (int side = 0; side < 2; side++) {
        bool turned = open[other_side(side)] != NONE;
        for (size_t edge = turned ? b->first[side] : open[side], end = beyond(w, b, side);
             edge < end; edge++) {
            Gate *gate = &w->gates[side][edge];
            *gate = (Gate){turned || edge > open[side] ? AT_START : gate->low,
                           from[turned ? !side : side]};
        }
    }
}

/* 1 if the block is surely free, -1 if it is surely blocked, or else 0. */
static int judge_block(const Walk *w, const Block *b) {
    const Box *p = &w->sketches[0].edges.nodes[b->node[0]],
              *q = &w->sketches[1].edges.nodes[b->node[1]];
    Dot far = {MAX_OF(p->right - q->left, q->right - p->left),
               MAX_OF(p->top - q->bottom, q->top - p->bottom)};
    Dot near = {MAX_OF(MAX_OF(p->left - q->right, q->left - p->right), 0),
                MAX_OF(MAX_OF(p->bottom - q->top, q->bottom - p->top), 0)};
    return (dot_distance_squared(far, (Dot){0, 0}) < w->thresholds.inside) -
           (dot_distance_squared(near, (Dot){0, 0}) > w->thresholds.outside);
}

static void cross_block(Walk *w, Block b) {
    const size_t open[2] = {first_open(w, &b, 0), first_open(w, &b, 1)};
    if (w->late || (open[0] == NONE && open[1] == NONE) || b.first[0] >= beyond(w, &b, 0) ||
        b.first[1] >= beyond(w, &b, 1))
        return;
    w->late = ++w->blocks % 1024 == 0 && deadline_passed(w->frechet->deadline);
    int kind = judge_block(w, &b), side = b.size[1] > b.size[0];
    if (kind > 0) {
        cross_free_block(w, &b, open);
    } else if (kind < 0) {
        for (side = 0; side < 2; side++)
            for (size_t edge = b.first[side], end = beyond(w, &b, side); edge < end; edge++)
                w->gates[side][edge].low = CLOSED;
    } else if (b.size[side] <= SMALL_BLOCK) {
        for (size_t i = b.first[0], i_end = beyond(w, &b, 0), j_end = beyond(w, &b, 1); i < i_end;
             i++)
            for (size_t j = b.first[1]; j < j_end; j++)
                if (w->gates[0][i].low || w->gates[1][j].low)
                    cross_cell(w, i, j);
    } else {
        b.size[side] /= 2;
        b.node[side] *= 2;
        cross_block(w, b);
        b.node[side]++;
        b.first[side] += b.size[side];
        cross_block(w, b);
    }
}

static bool in_one_edge(Position from, Position to) {
    return to.vertex - position_is_vertex(to) <= from.vertex || to.vertex == from.vertex;
}

static void extend_matching(Matching *matching, Pairing next) {
    if (matching->len) {
        Pairing last = VEC_LAST(*matching);
        bool moves[2] = {position_cmp(last.on[0], next.on[0]) != 0,
                         position_cmp(last.on[1], next.on[1]) != 0};
        if (!moves[0] && !moves[1])
            return;
        /* A longer step crossed a free block, in which the chains can take turns. */
        if (moves[0] && moves[1] &&
            !(in_one_edge(last.on[0], next.on[0]) && in_one_edge(last.on[1], next.on[1])))
            VEC_PUSH(*matching, (Pairing){{next.on[0], last.on[1]}});
    }
    VEC_PUSH(*matching, next);
}

static void read_matching(Walk *w, uint32_t last) {
    RealPool *pool = real_pool(w->radius.squared);
    Indices path = {0};
    for (; last; last = w->trace.at[last - 1].from)
        VEC_PUSH(path, (size_t)last - 1);
    for (size_t i = path.len; i-- > 0;) {
        Node node = w->trace.at[path.at[i]];
        Real fraction = node.low >= FIRST_VERTEX
                            ? chord_of(w, node.side, node.edge, (size_t)node.low - FIRST_VERTEX).low
                            : real_int(pool, node.low == AT_END);
        extend_matching(w->notes->matching,
                        pairing_of(w, node.side, node.edge, fraction, node.vertex));
    }
    extend_matching(w->notes->matching,
                    (Pairing){{chain_end(w->sketches[0].chain), chain_end(w->sketches[1].chain)}});
    VEC_CLEAR(path);
}

Verdict frechet_decide(const Frechet *frechet, Real squared, bool strict, FrechetNotes *notes) {
    const Sketch *sketches = frechet->sketches;
    size_t m = sketches[0].edge_count, n = sketches[1].edge_count;
    double slack = sketches[0].slack + sketches[1].slack;
    Walk w = {.frechet = frechet,
              .sketches = sketches,
              .radius = {NULL, squared},
              .strict = strict,
              .thresholds = thresholds_of(squared, slack),
              .notes = notes};
    if (is_noting(&w)) { /* whatever may turn above the floor counts as close */
        Thresholds lower = thresholds_of(notes->floor, slack);
        w.thresholds.least = lower.least;
        w.thresholds.inside = lower.inside;
        notes->critical = NULL;
    }
    if (!corner_is_free(&w, 0, 0, 0) || !corner_is_free(&w, 0, m, n))
        return VERDICT_NO;
    w.gates[0] = mem_alloc(m + n, sizeof(Gate));
    w.gates[1] = w.gates[0] + m;
    w.gates[0][0].low = w.gates[1][0].low = AT_START;
    cross_block(&w, (Block){{1, 1}, {0, 0}, {sketches[0].edges.leaves, sketches[1].edges.leaves}});
    int side = w.gates[0][m - 1].low == CLOSED;
    bool reached = w.gates[side][side ? n - 1 : m - 1].low != CLOSED;
    if (reached && !w.late && notes && notes->matching)
        read_matching(&w, record(&w, side, side ? n - 1 : m - 1, side ? m : n));
    mem_free(w.gates[0]);
    VEC_CLEAR(w.trace);
    return w.late ? VERDICT_UNKNOWN : verdict_of(reached, !reached);
}
