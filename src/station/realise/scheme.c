#include "station/realise/scheme.h"

Segment scheme_edge(const Scheme *scheme, size_t slot) {
    const Slot *s = &scheme->slots.at[slot];
    return chain_edge(scheme->grid->instance->chains[s->side], s->edge);
}

Position scheme_position(const Scheme *scheme, size_t slot, Real fraction) {
    const Slot *s = &scheme->slots.at[slot];
    return chain_position(scheme->grid->instance->chains[s->side], s->edge, fraction);
}

Point scheme_point(const Scheme *scheme, size_t slot) {
    assert(scheme_is_pinned(scheme, slot));
    const Slot *s = &scheme->slots.at[slot];
    return chain_point(scheme->grid->instance->chains[s->side],
                       scheme_position(scheme, slot, s->pin));
}

static void add_slot(Scheme *scheme, size_t cell, bool pinned) {
    const Breakpoint *start = grid_start(scheme->grid, cell);
    Slot slot = {.side = start->side, .cell = cell};
    Real fraction = NULL;
    slot.edge =
        chain_edge_at(&fraction, scheme->grid->instance->chains[slot.side], start->position);
    slot.pin = pinned ? fraction : NULL;
    VEC_PUSH(scheme->slots, slot);
}

/* The squared distance between the middles of two cells, roughly. */
static double rough_distance(const Grid *grid, size_t a, size_t b) {
    const struct {
        Point point;
        double share;
    } ends[] = {{grid_start(grid, a)->point, 0.5},
                {grid_end(grid, a)->point, 0.5},
                {grid_start(grid, b)->point, -0.5},
                {grid_end(grid, b)->point, -0.5}};
    double dx = 0, dy = 0;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        dx += ends[i].share * real_interval(ends[i].point.x).mid;
        dy += ends[i].share * real_interval(ends[i].point.y).mid;
    }
    return dx * dx + dy * dy;
}

static double furthest_from(const Scheme *scheme, size_t cell, const Indices *slots) {
    double furthest = 0;
    for (size_t i = 0; i < slots->len; i++)
        furthest =
            fmax(furthest, rough_distance(scheme->grid, cell, scheme->slots.at[slots->at[i]].cell));
    return furthest;
}

/* Of the stations in the runs, the one that seems to hold the points with most room; or NONE. */
static size_t choose_centre(const Scheme *scheme, const Indices *cells, const Runs *runs,
                            const Indices *points) {
    size_t best = NONE;
    double least = INFINITY;
    for (size_t r = 0; r < runs->len; r++) {
        size_t first = indices_lower_bound(cells, runs->at[r].first);
        for (size_t i = first; i < cells->len && cells->at[i] <= runs->at[r].last; i++) {
            double furthest = furthest_from(scheme, cells->at[i], points);
            if (best == NONE || furthest < least) {
                best = i;
                least = furthest;
            }
        }
    }
    return best;
}

/* A pitch that only touches a core at a breakpoint needs no centre, unless it is nothing else. */
static bool needs_centre(const Grid *grid, Run pitch) {
    if (run_length(pitch) == 1)
        return !term_is_outside(grid_term(grid, pitch.first));
    for (size_t cell = pitch.first; cell <= pitch.last; cell++)
        if (!grid_is_breakpoint(grid, cell) && !term_is_outside(grid_term(grid, cell)))
            return true;
    return false;
}

/* The slots that a centre must hold: the pitch's two stations, and new ones for the vertices
 * between. */
static Indices add_points_of_pitch(Scheme *scheme, size_t from, size_t to) {
    Indices points = {0};
    VEC_PUSH(points, from);
    VEC_PUSH(points, to);
    Slot start = scheme->slots.at[from], end = scheme->slots.at[to];
    for (size_t v = start.edge + 1; v <= end.edge; v++) {
        VEC_PUSH(points, scheme->slots.len);
        add_slot(scheme, grid_cell_of(scheme->grid, grid_vertex(scheme->grid, start.side, v)),
                 true);
    }
    return points;
}

/* `to` is `from` on a chain that is one point. `runs` is scratch space. */
static void add_pitch(Scheme *scheme, const Indices *cells, size_t from, size_t to, Runs *runs) {
    const Grid *grid = scheme->grid;
    Run pitch = {cells->at[from], cells->at[to]};
    if (!needs_centre(grid, pitch))
        return;
    Row between = from == to ? row_of_point(grid, grid_start(grid, pitch.first))
                             : row_of(grid, (Run){pitch.first + 1, pitch.last - 1});
    row_centres(runs, grid, between);
    Indices points = add_points_of_pitch(scheme, from, to);
    size_t centre = choose_centre(scheme, cells, runs, &points);
    if (centre == NONE)
        scheme->orphans++;
    else
        for (size_t i = 0; i < points.len; i++)
            VEC_PUSH(scheme->links, (Link){.point = points.at[i], .centre = centre, .pitch = from});
    VEC_CLEAR(points);
}

static void add_pitches(Scheme *scheme, const Indices *cells) {
    Runs runs = {0};
    for (size_t i = 0; i < cells->len; i++) {
        Run chain = grid_cells(scheme->grid, scheme->slots.at[i].side);
        if (run_length(chain) == 1)
            add_pitch(scheme, cells, i, i, &runs);
        else if (cells->at[i] != chain.last)
            add_pitch(scheme, cells, i, i + 1, &runs);
    }
    VEC_CLEAR(runs);
}

static void index_links(Scheme *scheme) {
    scheme->links_of = mem_alloc(scheme->slots.len, sizeof(Indices));
    for (size_t i = 0; i < scheme->links.len; i++) {
        Link link = scheme->links.at[i];
        assert(link.centre < scheme->station_count);
        assert(scheme->slots.at[link.point].side != scheme->slots.at[link.centre].side);
        VEC_PUSH(scheme->links_of[link.point], i);
        VEC_PUSH(scheme->links_of[link.centre], i);
    }
}

static void add_to_tour(Scheme *scheme, bool *is_seen, size_t slot) {
    if (slot >= scheme->station_count || is_seen[slot])
        return;
    is_seen[slot] = true;
    VEC_PUSH(scheme->tour, slot);
}

static void make_tour(Scheme *scheme) {
    bool *is_seen = mem_alloc(scheme->station_count, sizeof(bool));
    size_t next = 0;
    for (size_t start = 0; start < scheme->station_count; start++) {
        add_to_tour(scheme, is_seen, start);
        for (; next < scheme->tour.len; next++) {
            size_t slot = scheme->tour.at[next];
            for (size_t i = 0; i < scheme->links_of[slot].len; i++)
                add_to_tour(scheme, is_seen, scheme_neighbour(scheme, slot, i));
        }
    }
    assert(scheme->tour.len == scheme->station_count);
    mem_free(is_seen);
}

/* A station stays at a vertex whose terms differ from its edge's, as at a chain's ends. Those are
 * forced, so the cell after one is never looked at. */
static bool must_stay(const Grid *grid, size_t cell) {
    if (!grid_is_breakpoint(grid, cell))
        return false;
    uint8_t term = grid_term(grid, cell);
    return term_is_forced(term) || term != grid_term(grid, cell + 1);
}

void scheme_init(Scheme *scheme, const Grid *grid, const Indices *cells) {
    assert(cells->at[0] == 0 && VEC_LAST(*cells) + 1 == grid_cell_count(grid));
    *scheme = (Scheme){.grid = grid, .station_count = cells->len};
    for (size_t i = 0; i < cells->len; i++)
        add_slot(scheme, cells->at[i], must_stay(grid, cells->at[i]));
    add_pitches(scheme, cells);
    index_links(scheme);
    make_tour(scheme);
}

void scheme_clear(Scheme *scheme) {
    for (size_t slot = 0; slot < scheme->slots.len; slot++)
        VEC_CLEAR(scheme->links_of[slot]);
    mem_free(scheme->links_of);
    VEC_CLEAR(scheme->slots);
    VEC_CLEAR(scheme->links);
    VEC_CLEAR(scheme->tour);
}
