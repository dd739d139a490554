/* The diagram is a maze whose walls are the sides with no free point. Both of its ends are on the
 * outer wall, so a walker who keeps the left hand on the wall gets from one to the other if there
 * is a way. If not, the hand has traced a wall right across. So only the rim of the reachable part
 * is visited, and nothing is stored by cell. */
#include "measure/weak.h"

#include <assert.h>

enum {
    MAX_TRAIL = 10000000, /* more takes on more tangled chains, with 16 bytes for each */
    /* More notices the deadline later, and fewer spends more time on reading the clock. */
    STEPS_PER_CLOCK = 1024,
};

/* Clockwise, with P across and Q upwards. */
typedef enum { WEST, NORTH, EAST, SOUTH, HEADINGS } Heading;

static const struct {
    int side; /* whose edge changes */
    bool is_forward;
    size_t hand[2]; /* the corner of the cell at which the hand leaves a wall on this side */
} headings[] = {[WEST] = {SIDE_P, false, {0, 1}},
                [NORTH] = {SIDE_Q, true, {1, 1}},
                [EAST] = {SIDE_P, true, {1, 0}},
                [SOUTH] = {SIDE_Q, false, {0, 0}}};

typedef struct {
    const Rope *rope;
    size_t edges[2]; /* of each chain */
    Heading heading;
    Trail route, wall; /* the walker is in the route's last cell */
} Walker;

static bool is_same(GridPoint a, GridPoint b) {
    return a.on[SIDE_P] == b.on[SIDE_P] && a.on[SIDE_Q] == b.on[SIDE_Q];
}

/* A step straight back undoes the one before. */
static void extend(Trail *trail, GridPoint next) {
    if (trail->len >= 2 && is_same(trail->at[trail->len - 2], next))
        trail->len--;
    else
        VEC_PUSH(*trail, next);
}

static bool try_step(Walker *w) {
    GridPoint cell = VEC_LAST(w->route);
    int side = headings[w->heading].side;
    bool is_forward = headings[w->heading].is_forward;
    size_t last_that_way = is_forward ? w->edges[side] - 1 : 0;
    Gate gate = is_forward ? gate_after(cell.on, side) : gate_before(cell.on, side);
    if (cell.on[side] == last_that_way || !rope_passes(w->rope, gate))
        return false;
    cell.on[side] = is_forward ? cell.on[side] + 1 : cell.on[side] - 1;
    extend(&w->route, cell);
    w->heading = (w->heading + HEADINGS - 1) % HEADINGS;
    return true;
}

/* Moves the hand along the side ahead, and returns whether the wall then reaches right across. */
static bool follow_wall(Walker *w) {
    GridPoint corner = VEC_LAST(w->route);
    for (int side = 0; side < 2; side++)
        corner.on[side] += headings[w->heading].hand[side];
    if (corner.on[SIDE_P] == 0 || corner.on[SIDE_Q] == w->edges[SIDE_Q])
        w->wall.len = 0;
    extend(&w->wall, corner);
    w->heading = (w->heading + 1) % HEADINGS;
    return corner.on[SIDE_Q] == 0 || corner.on[SIDE_P] == w->edges[SIDE_P];
}

static Verdict walk_maze(Walker *w, const Deadline *deadline) {
    const GridPoint last = {{w->edges[SIDE_P] - 1, w->edges[SIDE_Q] - 1}};
    VEC_PUSH(w->route, (GridPoint){{0, 0}});
    for (size_t step = 0; !is_same(VEC_LAST(w->route), last); step++) {
        if (step % STEPS_PER_CLOCK == 0 &&
            (deadline_passed(deadline) || real_pool_fault(real_pool(w->rope->squared)) ||
             w->route.len + w->wall.len > MAX_TRAIL))
            return VERDICT_UNKNOWN;
        if (!try_step(w) && follow_wall(w))
            return VERDICT_NO;
    }
    return VERDICT_YES;
}

/* The chains' ends must be within the rope. The trail may have loops, and a wall may have vertex 1
 * of a chain that has only vertex 0. */
static Verdict walk(Trail *trail, const Rope *rope, const Deadline *deadline) {
    const Sketch *sketches = rope->sketches;
    Walker w = {.rope = rope,
                .edges = {sketches[SIDE_P].edge_count, sketches[SIDE_Q].edge_count},
                .heading = WEST};
    Verdict verdict = walk_maze(&w, deadline);
    Trail unused = verdict == VERDICT_NO ? w.route : w.wall;
    VEC_CLEAR(unused);
    VEC_CLEAR(*trail);
    *trail = verdict == VERDICT_NO ? w.wall : w.route;
    return verdict;
}

typedef struct {
    GridPoint point;
    size_t index; /* in the trail */
} Visit;

static int compare_visits(const void *left, const void *right) {
    const Visit *a = left, *b = right;
    for (int side = 0; side < 2; side++)
        if (a->point.on[side] != b->point.on[side])
            return a->point.on[side] < b->point.on[side] ? -1 : 1;
    if (a->index != b->index)
        return a->index < b->index ? -1 : 1;
    return 0;
}

/* From each point, goes on as the trail does after its last visit there. */
static void erase_loops(Trail *trail) {
    size_t count = trail->len;
    Visit *visits = mem_alloc(count, sizeof(Visit));
    for (size_t i = 0; i < count; i++)
        visits[i] = (Visit){trail->at[i], i};
    mem_sort(visits, count, sizeof(Visit), compare_visits);
    size_t *last_visit = mem_alloc(count, sizeof(size_t));
    for (size_t i = count; i-- > 0;) {
        bool has_later = i + 1 < count && is_same(visits[i].point, visits[i + 1].point);
        last_visit[visits[i].index] = has_later ? last_visit[visits[i + 1].index] : visits[i].index;
    }
    trail->len = 0;
    for (size_t i = 0; i < count; i = last_visit[i] + 1)
        trail->at[trail->len++] = trail->at[i];
    mem_free(visits);
    mem_free(last_visit);
}

Verdict weak_decide(Trail *trail, const Rope *rope, const Deadline *deadline) {
    const Sketch *sketches = rope->sketches;
    FrechetValue ends = frechet_bound_by_ends(sketches[SIDE_P].chain, sketches[SIDE_Q].chain);
    if (!rope_allows(rope, real_cmp(ends.lower, rope->squared))) {
        trail->len = 0; /* that corner is on both borders, so it is a wall by itself */
        VEC_PUSH(*trail, (GridPoint){{ends.place.on[SIDE_P].vertex, ends.place.on[SIDE_Q].vertex}});
        return VERDICT_NO;
    }
    Verdict verdict = walk(trail, rope, deadline);
    if (verdict == VERDICT_UNKNOWN)
        return verdict;
    for (size_t i = 0; i < trail->len; i++)
        for (int side = 0; side < 2; side++)
            trail->at[i].on[side] = MIN_OF(trail->at[i].on[side], sketches[side].chain.len - 1);
    erase_loops(trail);
    return verdict;
}

/* The side that a route crosses to get to its cell i, or that a wall follows to its corner i. */
static Gate gate_to(const Trail *trail, size_t i, bool is_wall) {
    assert(i > 0 && i < trail->len);
    const size_t *from = trail->at[i - 1].on, *to = trail->at[i].on;
    int moved = from[SIDE_P] != to[SIDE_P] ? SIDE_P : SIDE_Q, still = other_side(moved);
    if (is_wall)
        return (Gate){.side = still, .vertex = to[still], .edge = MIN_OF(from[moved], to[moved])};
    return (Gate){.side = moved, .vertex = MAX_OF(from[moved], to[moved]), .edge = to[still]};
}

void weak_path(Matching *path, const Trail *route, const Sketch sketches[2]) {
    Chain p = sketches[SIDE_P].chain, q = sketches[SIDE_Q].chain;
    VEC_PUSH(*path, (Pairing){{chain_vertex(p, 0), chain_vertex(q, 0)}});
    for (size_t i = 1; i < route->len; i++)
        VEC_PUSH(*path, gate_place(sketches, gate_to(route, i, false)));
    VEC_PUSH(*path, (Pairing){{chain_end(p), chain_end(q)}});
}

/* The narrowest side of a wall, or the widest of a route. There must be one. */
static Gate critical_gate(const Trail *trail, const Sketch sketches[2], bool is_wall) {
    Gate best = gate_to(trail, 1, is_wall);
    Rope width = rope_of_gate(sketches, best);
    for (size_t i = 2; i < trail->len; i++) {
        Gate gate = gate_to(trail, i, is_wall);
        int excess = rope_excess(&width, gate);
        if (is_wall ? excess < 0 : excess > 0) {
            best = gate;
            width = rope_of_gate(sketches, best);
        }
    }
    return best;
}

/* A wall stands until its narrowest side opens, and a route until its widest closes, so one of the
 * bounds moves past `squared` to the width of a side. Returns whether to go on. */
static bool probe(FrechetValue *value, const Sketch sketches[2], Real squared,
                  const Deadline *deadline) {
    RealPool *pool = real_pool(squared);
    RealScope scope = real_scope_open(pool);
    Rope rope = rope_of(sketches, squared, false);
    Trail trail = {0};
    Verdict verdict = walk(&trail, &rope, deadline);
    if (verdict == VERDICT_NO) {
        value->place = gate_place(sketches, critical_gate(&trail, sketches, true));
        value->lower = real_keep(pairing_squared(sketches, value->place));
        for (int side = 0; side < 2; side++)
            position_keep(value->place.on[side]);
    } else if (verdict == VERDICT_YES) {
        value->upper = value->lower; /* which allows for the chains' ends */
        if (trail.len > 1) {
            Rope widest = rope_of_gate(sketches, critical_gate(&trail, sketches, false));
            value->upper = real_keep(real_max(value->lower, widest.squared));
        }
    }
    VEC_CLEAR(trail);
    real_scope_close(pool, scope);
    bool is_exact = value->upper && real_cmp(value->lower, value->upper) == 0;
    return verdict != VERDICT_UNKNOWN && !is_exact && !real_pool_fault(pool);
}

/* The lower bound is the value as soon as no other width is left between the bounds. */
FrechetValue weak_value(const Sketch sketches[2], const Deadline *deadline) {
    FrechetValue value = frechet_bound_by_ends(sketches[SIDE_P].chain, sketches[SIDE_Q].chain);
    while (probe(&value, sketches, value.lower, deadline)) {
        Real next = value.upper ? real_between(value.lower, value.upper)
                                : real_add(value.lower, value.lower);
        if (!probe(&value, sketches, next, deadline))
            break;
    }
    return value;
}
