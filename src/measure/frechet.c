/* The decision.
 *
 * The free-space diagram has a cell (i, j) for edge i of P and edge j of Q, with P across and Q
 * upward. The distance is within the radius exactly if a monotone path through the free space joins
 * its first corner to its last. A side of a cell is an edge of one chain against a vertex of the
 * other, and its free part is the chord that the vertex's disk cuts from the edge. What can be
 * reached of that is a gate, which runs from some beginning to the end of the chord.
 *
 *                  gates[SIDE_P][i], after
 *                     +------====----+  vertex j + 1
 *                     |              #
 *   gates[SIDE_Q][j], #  cell (i, j) #  gates[SIDE_Q][j],
 *              before #              |  after
 *                     +---=====------+  vertex j
 *                  gates[SIDE_P][i], before
 *
 * The walk keeps one gate for each edge, on the frontier of the cells that it has crossed. A gate
 * holds no number, only the vertex whose disk makes its beginning, so rounding never builds up.
 * Doubles settle every comparison that is not close, and exact arithmetic the rest.
 *
 * The diagram is halved until a block is unreachable, blocked or free by its bounding boxes, or is
 * small enough to cross cell by cell. The earlier half goes first, so each cell comes after those
 * below it and to its left. */
#include "measure/frechet.h"

#include <assert.h>

enum {
    /* Blocks with no side longer than this are crossed cell by cell. A higher value crosses more
     * cells that a box would have settled, and a lower one tests more boxes that settle nothing. */
    SMALL_BLOCK = 4,
    /* A higher value notices the deadline later, and a lower one spends more on the clock. */
    BLOCKS_PER_CLOCK = 1024,
};

/* Where a gate begins: nowhere, at the start of its edge, at the end, or else where the edge enters
 * the disk around the vertex `low - FIRST_VERTEX` of the other chain. Only the discrete distance
 * has AT_END. */
enum { CLOSED, AT_START, AT_END, FIRST_VERTEX };

/* The nodes of the trace count from 1. */
enum { NO_NODE = 0 };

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
    Radius radius; /* only its square */
    bool strict, late;
    Thresholds thresholds;
    FrechetNotes *notes;
    Gate *gates[2];  /* by edge of each chain: the frontier */
    VEC(Node) trace; /* the gates that were passed, if a matching is wanted */
    size_t blocks;
} Walk;

static uint32_t at_disk_of(size_t vertex) {
    return (uint32_t)vertex + FIRST_VERTEX;
}

static size_t disk_of(uint32_t low) {
    assert(low >= FIRST_VERTEX);
    return low - FIRST_VERTEX;
}

/* A lone vertex stands for both ends of its edge. */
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

/* Whether a comparison with this sign leaves the way open. A tie does, unless the walk is strict.
 */
static bool admits(const Walk *w, int sign) {
    return w->strict ? sign < 0 : sign <= 0;
}

static bool is_noting(const Walk *w) {
    return w->notes && w->notes->floor;
}

static bool is_tracing(const Walk *w) {
    return w->notes && w->notes->matching;
}

/* Notes that a comparison turns at the distance between a point of an edge and a vertex. */
static void note_critical(Walk *w, int side, size_t edge, Real fraction, size_t vertex) {
    FrechetNotes *notes = w->notes;
    if (real_sign(fraction) < 0 || real_cmp_int(fraction, 1) > 0)
        return;
    Pairing place = pairing_of(w, side, edge, fraction, vertex);
    Real squared = point_distance_squared(chain_point(w->sketches[side].chain, place.on[side]),
                                          vertex_of(w, other_side(side), vertex));
    Real greatest = notes->critical ? notes->critical : notes->floor;
    if (admits(w, real_cmp(squared, w->radius.squared)) && real_cmp(squared, greatest) > 0) {
        notes->critical = real_keep(squared);
        notes->place =
            (Pairing){{position_keep(place.on[SIDE_P]), position_keep(place.on[SIDE_Q])}};
    }
}

static bool corner_is_free_exactly(Walk *w, size_t i, size_t j) {
    if (is_noting(w)) {
        RealPool *pool = real_pool(w->radius.squared);
        RealScope scope = real_scope_open(pool);
        note_critical(w, SIDE_P, i, real_int(pool, 0), j);
        real_scope_close(pool, scope);
    }
    return admits(w,
                  point_cmp_distance(vertex_of(w, SIDE_P, i), vertex_of(w, SIDE_Q, j), w->radius));
}

/* Vertex v of one side against vertex u of the other. */
static inline bool corner_is_free(Walk *w, int side, size_t v, size_t u) {
    double squared =
        dot_distance_squared(w->sketches[side].dots[v], w->sketches[other_side(side)].dots[u]);
    if (squared < w->thresholds.inside)
        return true;
    if (squared > w->thresholds.outside)
        return false;
    return side == SIDE_P ? corner_is_free_exactly(w, v, u) : corner_is_free_exactly(w, u, v);
}

/* Whether the vertex's disk has a chord on the edge. */
static bool edge_is_met(Walk *w, int side, size_t edge, size_t vertex) {
    double squared = sketch_edge_distance_squared(&w->sketches[side], edge,
                                                  w->sketches[other_side(side)].dots[vertex]);
    if (squared < w->thresholds.inside)
        return true;
    if (squared > w->thresholds.outside)
        return false;
    Segment segment = chain_edge(w->sketches[side].chain, edge);
    Point centre = vertex_of(w, other_side(side), vertex);
    if (is_noting(w)) {
        RealScope scope = real_scope_open(real_pool(centre.x));
        note_critical(w, side, edge, segment_nearest(segment, centre), vertex);
        real_scope_close(real_pool(centre.x), scope);
    }
    return admits(w, segment_cmp_distance(segment, centre, w->radius));
}

typedef enum { ENTERS, LEAVES } ChordEnd;

typedef struct {
    double low, high;
} Estimate;

/* Bounds on where the edge's line enters or leaves a vertex's disk, times the edge's length. Moving
 * the points by the slack changes a disk by no more than changing its radius does, so the true
 * chord lies between those of the least and the greatest radius. */
static Estimate estimate_end(const Walk *w, int side, size_t edge, size_t vertex, ChordEnd end) {
    Dot a = w->sketches[side].dots[edge], b = w->sketches[side].dots[edge + 1];
    Dot p = w->sketches[other_side(side)].dots[vertex];
    double length = sqrt(dot_distance_squared(a, b));
    double margin = (w->sketches[SIDE_P].slack + w->sketches[SIDE_Q].slack) * length;
    double along = (p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y);
    double off = fabs((p.y - a.y) * (b.x - a.x) - (p.x - a.x) * (b.y - a.y));
    double least = w->thresholds.least * length, greatest = w->thresholds.greatest * length;
    /* Half the chord is from `fewest` to `most`. If the smaller disk misses the line, the end is
     * only known to lie in the larger. */
    double most = sqrt(fmax((greatest - off) * (greatest + off), 0)) + margin;
    double fewest = least > off ? sqrt((least - off) * (least + off)) - margin : -most;
    if (end == LEAVES)
        return (Estimate){along + fewest, along + most};
    return (Estimate){along - most, along - fewest};
}

static Span chord_of(const Walk *w, int side, size_t edge, size_t vertex) {
    Span span;
    segment_near_point(&span, chain_edge(w->sketches[side].chain, edge),
                       vertex_of(w, other_side(side), vertex), w->radius);
    return span;
}

/* Ends of the chords of two vertices coincide where the edge crosses their bisector. */
static void note_bisector(Walk *w, int side, size_t edge, size_t earlier, size_t vertex) {
    Segment s = chain_edge(w->sketches[side].chain, edge);
    Point p = vertex_of(w, other_side(side), earlier), q = vertex_of(w, other_side(side), vertex);
    Real slope = point_dot(segment_direction(s), point_sub(q, p));
    Real gap = real_sub(point_distance_squared(s.from, q), point_distance_squared(s.from, p));
    if (real_sign(slope) != 0)
        note_critical(w, side, edge, real_half(real_div(gap, slope)), vertex);
}

/* The sign of (where the edge enters the disk of `earlier`) - (where it enters or leaves that of
 * `vertex`). */
static int compare_ends(Walk *w, int side, size_t edge, size_t earlier, size_t vertex,
                        ChordEnd end) {
    Estimate a = estimate_end(w, side, edge, earlier, ENTERS);
    Estimate b = estimate_end(w, side, edge, vertex, end);
    if (a.low > b.high)
        return 1;
    if (a.high < b.low)
        return -1;
    RealPool *pool = real_pool(w->radius.squared);
    RealScope scope = real_scope_open(pool);
    Span theirs = chord_of(w, side, edge, vertex);
    int sign =
        real_cmp(chord_of(w, side, edge, earlier).low, end == LEAVES ? theirs.high : theirs.low);
    if (is_noting(w))
        note_bisector(w, side, edge, earlier, vertex);
    real_scope_close(pool, scope);
    return sign;
}

/* The new beginning of the gate on an edge, at the next vertex of the other chain. `straight` is
 * its beginning at the vertex before, `turned` whether the cell was entered through its other side,
 * and `far_corner` whether the cell's last corner is free.
 *
 * The free space in a cell is convex. So after a turn all of the new chord can be reached, and
 * going straight on, all of it that is not before the old beginning. */
static uint32_t pass(Walk *w, int side, size_t edge, size_t vertex, uint32_t straight, bool turned,
                     bool far_corner) {
    assert(turned || straight != CLOSED);
    bool whole_chord = turned || straight == AT_START;
    if (whole_chord && corner_is_free(w, side, edge, vertex))
        return AT_START;
    if (w->frechet->discrete)
        return far_corner ? AT_END : CLOSED;
    if (!far_corner && !edge_is_met(w, side, edge, vertex))
        return CLOSED;
    if (whole_chord)
        return at_disk_of(vertex);
    size_t earlier = disk_of(straight);
    if (!far_corner && !admits(w, compare_ends(w, side, edge, earlier, vertex, LEAVES)))
        return CLOSED;
    bool rises = !corner_is_free(w, side, edge, vertex) &&
                 compare_ends(w, side, edge, earlier, vertex, ENTERS) < 0;
    return rises ? at_disk_of(vertex) : straight;
}

static bool is_open(const Walk *w, int side, size_t edge) {
    return w->gates[side][edge].low != CLOSED;
}

/* Adds an edge's gate, which is now at this vertex, to the trace. Returns its node. */
static uint32_t record(Walk *w, int side, size_t edge, size_t vertex) {
    Gate gate = w->gates[side][edge];
    if (!is_tracing(w) || gate.low == CLOSED)
        return NO_NODE;
    assert(gate.from <= w->trace.len); /* so following `from` comes to an end */
    VEC_PUSH(w->trace, (Node){.edge = (uint32_t)edge,
                              .vertex = (uint32_t)vertex,
                              .from = gate.from,
                              .low = gate.low & INT32_MAX,
                              .side = (uint32_t)side & 1});
    return (uint32_t)w->trace.len;
}

static void cross_cell(Walk *w, size_t i, size_t j) {
    Gate *bottom = &w->gates[SIDE_P][i], *left = &w->gates[SIDE_Q][j];
    uint32_t from_bottom = record(w, SIDE_P, i, j), from_left = record(w, SIDE_Q, j, i);
    bool far_corner = corner_is_free(w, SIDE_P, i + 1, j + 1);
    bool has_bottom = bottom->low != CLOSED, has_left = left->low != CLOSED;
    *bottom = (Gate){.low = pass(w, SIDE_P, i, j + 1, bottom->low, has_left, far_corner),
                     .from = has_left ? from_left : from_bottom};
    *left = (Gate){.low = pass(w, SIDE_Q, j, i + 1, left->low, has_bottom, far_corner),
                   .from = has_bottom ? from_bottom : from_left};
}

/* The edges of both chains under two nodes of their trees. Each size is a power of two, so a block
 * may reach past the end of a chain. */
typedef struct {
    size_t node[2], first[2], size[2];
} Block;

static size_t beyond(const Walk *w, const Block *b, int side) {
    return MIN_OF(b->first[side] + b->size[side], w->sketches[side].edge_count);
}

static bool is_off_the_diagram(const Walk *w, const Block *b) {
    return b->first[SIDE_P] >= beyond(w, b, SIDE_P) || b->first[SIDE_Q] >= beyond(w, b, SIDE_Q);
}

static size_t first_open(const Walk *w, const Block *b, int side) {
    for (size_t edge = b->first[side], end = beyond(w, b, side); edge < end; edge++)
        if (is_open(w, side, edge))
            return edge;
    return NONE;
}

/* `open` has the first open gate of each side. From one of the other side, all of this side can be
 * reached. Or else all that comes after the beginning of its own. */
static void cross_free_block(Walk *w, const Block *b, const size_t open[2]) {
    uint32_t from[2] = {NO_NODE, NO_NODE};
    for (int side = 0; side < 2; side++)
        if (open[side] != NONE)
            from[side] = record(w, side, open[side], b->first[other_side(side)]);
    for (int side = 0; side < 2; side++) {
        Gate *gates = w->gates[side];
        size_t edge = b->first[side], end = beyond(w, b, side);
        uint32_t source = from[other_side(side)];
        if (open[other_side(side)] == NONE) {
            source = from[side];
            gates[open[side]].from = source;
            edge = open[side] + 1;
        }
        for (; edge < end; edge++)
            gates[edge] = (Gate){.low = AT_START, .from = source};
    }
}

static void close_block(Walk *w, const Block *b) {
    for (int side = 0; side < 2; side++)
        for (size_t edge = b->first[side], end = beyond(w, b, side); edge < end; edge++)
            w->gates[side][edge].low = CLOSED;
}

static void cross_cells(Walk *w, const Block *b) {
    size_t i_end = beyond(w, b, SIDE_P), j_end = beyond(w, b, SIDE_Q);
    for (size_t i = b->first[SIDE_P]; i < i_end; i++)
        for (size_t j = b->first[SIDE_Q]; j < j_end; j++)
            if (is_open(w, SIDE_P, i) || is_open(w, SIDE_Q, j))
                cross_cell(w, i, j);
}

typedef enum { SURELY_FREE, SURELY_BLOCKED, UNSURE } BlockKind;

/* By the greatest and the least distance between the two bounding boxes. */
static BlockKind judge_block(const Walk *w, const Block *b) {
    const Box *p = &w->sketches[SIDE_P].edges.nodes[b->node[SIDE_P]];
    const Box *q = &w->sketches[SIDE_Q].edges.nodes[b->node[SIDE_Q]];
    Dot far = {MAX_OF(p->right - q->left, q->right - p->left),
               MAX_OF(p->top - q->bottom, q->top - p->bottom)};
    if (dot_distance_squared(far, (Dot){0, 0}) < w->thresholds.inside)
        return SURELY_FREE;
    Dot near = {MAX_OF(MAX_OF(p->left - q->right, q->left - p->right), 0),
                MAX_OF(MAX_OF(p->bottom - q->top, q->bottom - p->top), 0)};
    if (dot_distance_squared(near, (Dot){0, 0}) > w->thresholds.outside)
        return SURELY_BLOCKED;
    return UNSURE;
}

/* Moves the frontier from the block's bottom and left to its top and right. */
static void cross_block(Walk *w, Block b) {
    const size_t open[2] = {first_open(w, &b, SIDE_P), first_open(w, &b, SIDE_Q)};
    if (w->late || (open[SIDE_P] == NONE && open[SIDE_Q] == NONE) || is_off_the_diagram(w, &b))
        return;
    if (++w->blocks % BLOCKS_PER_CLOCK == 0)
        w->late = deadline_passed(w->frechet->deadline);
    BlockKind kind = judge_block(w, &b);
    int longer = b.size[SIDE_Q] > b.size[SIDE_P] ? SIDE_Q : SIDE_P;
    if (kind == SURELY_FREE) {
        cross_free_block(w, &b, open);
    } else if (kind == SURELY_BLOCKED) {
        close_block(w, &b);
    } else if (b.size[longer] <= SMALL_BLOCK) {
        cross_cells(w, &b);
    } else {
        b.size[longer] /= 2;
        b.node[longer] *= 2;
        cross_block(w, b);
        b.node[longer]++;
        b.first[longer] += b.size[longer];
        cross_block(w, b);
    }
}

static bool in_one_edge(Position from, Position to) {
    return position_ceiling(to) <= from.vertex + 1;
}

static void extend_matching(Matching *matching, Pairing next) {
    if (matching->len > 0) {
        Pairing last = VEC_LAST(*matching);
        bool p_moves = position_cmp(last.on[SIDE_P], next.on[SIDE_P]) != 0;
        bool q_moves = position_cmp(last.on[SIDE_Q], next.on[SIDE_Q]) != 0;
        if (!p_moves && !q_moves)
            return;
        /* A longer step crossed a free block, in which the chains can take turns. */
        if (p_moves && q_moves &&
            !(in_one_edge(last.on[SIDE_P], next.on[SIDE_P]) &&
              in_one_edge(last.on[SIDE_Q], next.on[SIDE_Q])))
            VEC_PUSH(*matching, (Pairing){{next.on[SIDE_P], last.on[SIDE_Q]}});
    }
    VEC_PUSH(*matching, next);
}

static Real fraction_of(const Walk *w, Node node) {
    RealPool *pool = real_pool(w->radius.squared);
    if (node.low == AT_START)
        return real_int(pool, 0);
    if (node.low == AT_END)
        return real_int(pool, 1);
    return chord_of(w, node.side, node.edge, disk_of(node.low)).low;
}

/* The matching goes through the beginnings of the gates that led to the last node. */
static void read_matching(Walk *w, uint32_t last) {
    Matching *matching = w->notes->matching;
    Indices path = {0};
    for (uint32_t node = last; node != NO_NODE; node = w->trace.at[node - 1].from)
        VEC_PUSH(path, (size_t)node - 1);
    for (size_t i = path.len; i-- > 0;) {
        Node node = w->trace.at[path.at[i]];
        extend_matching(matching,
                        pairing_of(w, node.side, node.edge, fraction_of(w, node), node.vertex));
    }
    extend_matching(matching, (Pairing){{chain_end(w->sketches[SIDE_P].chain),
                                         chain_end(w->sketches[SIDE_Q].chain)}});
    VEC_CLEAR(path);
}

/* Whether the last corner is reached. It is free, so any open gate of the last cell ends there. */
static bool cross_diagram(Walk *w) {
    const Sketch *sketches = w->sketches;
    for (int side = 0; side < 2; side++)
        w->gates[side][0].low = AT_START;
    cross_block(w, (Block){.node = {1, 1},
                           .size = {sketches[SIDE_P].edges.leaves, sketches[SIDE_Q].edges.leaves}});
    for (int side = 0; side < 2; side++) {
        size_t last_edge = sketches[side].edge_count - 1;
        if (!is_open(w, side, last_edge))
            continue;
        if (!w->late && is_tracing(w))
            read_matching(w, record(w, side, last_edge, sketches[other_side(side)].edge_count));
        return true;
    }
    return false;
}

Verdict frechet_decide(const Frechet *frechet, Real squared, bool strict, FrechetNotes *notes) {
    const Sketch *sketches = frechet->sketches;
    size_t m = sketches[SIDE_P].edge_count, n = sketches[SIDE_Q].edge_count;
    assert(MAX_OF(m, n) <= INT32_MAX - FIRST_VERTEX); /* what a Node holds */
    double slack = sketches[SIDE_P].slack + sketches[SIDE_Q].slack;
    Walk w = {.frechet = frechet,
              .sketches = sketches,
              .radius = {.squared = squared},
              .strict = strict,
              .thresholds = thresholds_of(squared, slack),
              .notes = notes};
    if (is_noting(&w)) { /* whatever may turn above the floor counts as close */
        Thresholds lower = thresholds_of(notes->floor, slack);
        w.thresholds.least = lower.least;
        w.thresholds.inside = lower.inside;
        notes->critical = NULL;
    }
    if (!corner_is_free(&w, SIDE_P, 0, 0) || !corner_is_free(&w, SIDE_P, m, n))
        return VERDICT_NO;
    w.gates[SIDE_P] = mem_alloc(m, sizeof(Gate));
    w.gates[SIDE_Q] = mem_alloc(n, sizeof(Gate));
    bool reached = cross_diagram(&w);
    mem_free(w.gates[SIDE_P]);
    mem_free(w.gates[SIDE_Q]);
    VEC_CLEAR(w.trace);
    return w.late ? VERDICT_UNKNOWN : verdict_of(reached, !reached);
}
