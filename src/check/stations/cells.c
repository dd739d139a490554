/* Reads the breakpoints, and finds the cells that are within eps of one. */
#include "check/stations/cells.h"

static void add_breakpoint(Cells *cells, int side, Position position) {
    cells->breakpoints[side][cells->counts[side]++].position = position;
}

static void add_vertex(Cells *cells, int side, size_t vertex) {
    cells->of_vertex[side][vertex] = cells->counts[side];
    add_breakpoint(cells, side, vertex_position(&cells->instance->pair->chains[side], vertex));
}

/* Merges the listed positions with the vertices. */
static void read_breakpoints(Cells *cells, int side) {
    const Chain *chain = &cells->instance->pair->chains[side];
    expect_word("breakpoints");
    expect_word(side_name(side));
    size_t inner = read_length(), vertex = 0;
    cells->breakpoints[side] = allocate(inner + chain->count, sizeof(Breakpoint));
    cells->of_vertex[side] = allocate(chain->count, sizeof(size_t));
    for (size_t i = 0; i < inner; i++) {
        Position next = read_position(chain);
        for (; vertex <= next.vertex; vertex++)
            add_vertex(cells, side, vertex);
        const Breakpoint *before = &cells->breakpoints[side][cells->counts[side] - 1];
        require(compare_positions(&before->position, &next) < 0, "breakpoints",
                "a breakpoint is a vertex, or is not after the one before it");
        add_breakpoint(cells, side, next);
    }
    for (; vertex < chain->count; vertex++)
        add_vertex(cells, side, vertex);
    size_t first = cells->cell_count;
    cells->cell_count += breakpoint_cell(cells->counts[side] - 1) + 1;
    cells->on_chain[side] = (Run){first, cells->cell_count};
}

static void copy_terms(Cells *cells, int side) {
    const char *by_part = cells->instance->terms[side];
    char *by_cell = cells->terms + cells->on_chain[side].first;
    for (size_t i = 0; i < cells->counts[side]; i++) {
        const Position *position = &cells->breakpoints[side][i].position;
        by_cell[breakpoint_cell(i)] = by_part[part_of(position)];
        if (i + 1 < cells->counts[side])
            by_cell[gap_after(i)] = by_part[edge_part(position->vertex)];
    }
}

void read_cells(Cells *cells, const Instance *instance) {
    *cells = (Cells){.instance = instance};
    read_breakpoints(cells, SIDE_P);
    read_breakpoints(cells, SIDE_Q);
    size_t count = cells->cell_count, given = 0, allowed = 0;
    cells->terms = allocate(count, 1);
    copy_terms(cells, SIDE_P);
    copy_terms(cells, SIDE_Q);
    cells->given_before = allocate(count + 1, sizeof(size_t));
    cells->allowed_before = allocate(count + 1, sizeof(size_t));
    for (size_t cell = 0; cell < count; cell++) {
        if (is_given(cells->terms[cell]))
            given++;
        if (!is_forbidden(cells->terms[cell]))
            allowed++;
        cells->given_before[cell + 1] = given;
        cells->allowed_before[cell + 1] = allowed;
    }
}

bool has_given(const Cells *cells, Run run) {
    return cells->given_before[run.beyond] > cells->given_before[run.first];
}

bool has_allowed(const Cells *cells, Run run) {
    return cells->allowed_before[run.beyond] > cells->allowed_before[run.first];
}

void add_run(Runs *runs, size_t first, size_t beyond) {
    if (first >= beyond)
        return;
    Run *last = runs->count > 0 ? &runs->at[runs->count - 1] : NULL;
    assert(!last || last->first <= first);
    if (last && last->beyond >= first) {
        last->beyond = greater_count(last->beyond, beyond);
        return;
    }
    runs->at = extend(runs->at, runs->count, sizeof(Run));
    runs->at[runs->count++] = (Run){first, beyond};
}

/* An edge from a to b, with its breakpoints from `first` to `last`, and a point near it. */
typedef struct {
    const Radius *eps;
    const Point *a, *b, *centre;
    const Breakpoint *breakpoints;
    size_t first, last;
    size_t ties[2]; /* breakpoints already found to be on the circle, which is slow; or NONE */
} Meeting;

/* The sign of (the distance of breakpoint i from the centre) - eps. */
static int circle_sign(Meeting *m, size_t i) {
    if (i == m->ties[0] || i == m->ties[1])
        return 0;
    int result = distance_sign(m->eps, &m->breakpoints[i].position.point, m->centre);
    if (result == 0) {
        m->ties[1] = m->ties[0];
        m->ties[0] = i;
    }
    return result;
}

/* A disk is convex, so along an edge these come in this order, and can be searched by halving. */
typedef enum { BEFORE_DISK, IN_DISK, AFTER_DISK } Whereto;

/* Where breakpoint i is, beside the part of the edge that is in the disk. If no part is, it comes
 * before or after the nearest point. */
static Whereto side_of_disk(Meeting *m, size_t i) {
    if (circle_sign(m, i) <= 0)
        return IN_DISK;
    if (dot_sign(m->a, m->b, m->centre, &m->breakpoints[i].position.point) < 0)
        return BEFORE_DISK;
    return AFTER_DISK;
}

/* The first breakpoint from `low` on that has come as far as `least`, or last + 1. */
static size_t first_with(Meeting *m, size_t low, Whereto least) {
    size_t high = m->last + 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (side_of_disk(m, middle) >= least)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Whether breakpoint i is on the circle, and a move from it in the direction from u to v leaves the
 * disk at once. */
static bool exits(Meeting *m, size_t i, const Point *u, const Point *v) {
    return circle_sign(m, i) == 0 &&
           dot_sign(u, v, m->centre, &m->breakpoints[i].position.point) >= 0;
}

/* The cells of the edge that meet the disk, numbered along their chain. */
static Run cells_in_disk(Meeting *m) {
    size_t in = first_with(m, m->first, IN_DISK), out = first_with(m, in, AFTER_DISK);
    if (in == out) { /* the disk holds no breakpoint, but may cut the gap between two */
        bool has_gap = in > m->first && in <= m->last;
        if (has_gap && segment_sign(m->eps, m->a, m->b, m->centre) <= 0)
            return (Run){gap_before(in), gap_before(in) + 1};
        return (Run){0, 0};
    }
    /* The gap at either end meets the disk too, unless the edge leaves it right there. */
    Run run = {breakpoint_cell(in), breakpoint_cell(out - 1) + 1};
    if (in > m->first && !exits(m, in, m->b, m->a))
        run.first = gap_before(in);
    if (out <= m->last && !exits(m, out - 1, m->a, m->b))
        run.beyond = gap_after(out - 1) + 1;
    return run;
}

/* The vertex that a pitch heads for as it runs on past a position, or NULL. */
static const Point *heading(const Chain *chain, const Position *at, Past past) {
    if (past == PAST_AFTER && !is_end(chain, at))
        return &chain->vertices[at->vertex + 1];
    if (past == PAST_BEFORE && !is_vertex(at))
        return &chain->vertices[at->vertex];
    if (past == PAST_BEFORE && at->vertex > 0)
        return &chain->vertices[at->vertex - 1];
    return NULL;
}

/* Whether a pitch through `other` and `end` that runs on past `end` gets further from `other`. */
static bool runs_away(const Chain *chain, const Position *other, const Position *end, Past past) {
    const Point *towards = heading(chain, end, past);
    return towards && dot_sign(&other->point, &end->point, &end->point, towards) >= 0;
}

/* No two points of a disk are more than 2 eps apart. */
bool fits_no_disk(const Cells *cells, int side, size_t from, size_t to, Past before, Past after) {
    const Pair *pair = cells->instance->pair;
    const Position *a = &cells->breakpoints[side][from].position;
    const Position *b = &cells->breakpoints[side][to].position;
    int order = compare(dot(&a->point, &b->point, &a->point, &b->point),
                        multiply(number_of(4), pair->eps.squared));
    if (order != 0)
        return order > 0;
    return runs_away(&pair->chains[side], b, a, before) ||
           runs_away(&pair->chains[side], a, b, after);
}

/* Whether a pitch that runs on from the disk's centre cannot have its own centre in this cell. */
static bool is_lost(Meeting *m, const Point *towards, size_t cell) {
    /* For the pitch to move away from the breakpoint is as for the breakpoint to move the opposite
     * way, so the direction is reversed. */
    return towards && is_breakpoint_cell(cell) && exits(m, breakpoint_of(cell), towards, m->centre);
}

/* Only the two ends of the run can be on the circle. */
static Run without_lost(Meeting *m, const Point *towards, Run run) {
    if (run.first < run.beyond && is_lost(m, towards, run.first))
        run.first++;
    if (run.first < run.beyond && is_lost(m, towards, run.beyond - 1))
        run.beyond--;
    return run;
}

static void find_centres(Breakpoint *own, const Cells *cells, int side) {
    const Pair *pair = cells->instance->pair;
    int across = other_side(side);
    const Chain *other = &pair->chains[across];
    size_t offset = cells->on_chain[across].first;
    const Point *point = &own->position.point;
    List near = edges_near(pair->eps.length, other, point, point);
    for (size_t i = 0; i < near.count; i++) {
        size_t e = near.at[i];
        Meeting m = {.eps = &pair->eps,
                     .a = &other->vertices[e],
                     .b = edge_end(other, e),
                     .centre = point,
                     .breakpoints = cells->breakpoints[across],
                     .first = cells->of_vertex[across][e],
                     .last = cells->of_vertex[across][edge_end_vertex(other, e)],
                     .ties = {NONE, NONE}};
        Run in_disk = cells_in_disk(&m);
        for (Past past = PAST_UNKNOWN; past < PAST_COUNT; past++) {
            Run run = without_lost(&m, heading(&pair->chains[side], &own->position, past), in_disk);
            add_run(&own->centres[past], offset + run.first, offset + run.beyond);
        }
    }
    discard(near.at);
}

const Runs *centres_for(Cells *cells, int side, size_t breakpoint, Past past) {
    Breakpoint *own = &cells->breakpoints[side][breakpoint];
    if (!own->known)
        find_centres(own, cells, side);
    own->known = true;
    assert(runs_are_sound(&own->centres[past]));
    return &own->centres[past];
}
