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
    const Point ends[] = {grid_start(grid, a)->point, grid_end(grid, a)->point,
                          grid_start(grid, b)->point, grid_end(grid, b)->point};
    double dx = 0, dy = 0;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        dx += (i < 2 ? 0.5 : -0.5) * real_interval(ends[i].x).mid;
        dy += (i < 2 ? 0.5 : -0.5) * real_interval(ends[i].y).mid;
    }
    return dx * dx + dy * dy;
}

/* Of the stations in the runs, the one that seems to hold the points with most room. */
static size_t choose_centre(const Scheme *scheme, const Indices *cells, const Runs *runs,
                            const Indices *points) {
    size_t best = NONE;
    double least = INFINITY;
    for (size_t r = 0; r < runs->len; r++)
        for (size_t i = indices_lower_bound(cells, runs->at[r].first);
             i < cells->len && cells->at[i] <= runs->at[r].last; i++) {
            double furthest = 0;
            for (size_t p = 0; p < points->len; p++)
                furthest = fmax(furthest, rough_distance(scheme->grid, cells->at[i],
                                                         scheme->slots.at[points->at[p]].cell));
            if (best == NONE || furthest < least) {
                best = i;
                least = furthest;
            }
        }
    return best;
}

/* `to` is `from` on a chain that is one point. */
static void add_pitch(Scheme *scheme, const Indices *cells, size_t from, size_t to, Runs *runs) {
    const Grid *grid = scheme->grid;
    bool demanded = false;
    for (size_t cell = cells->at[from]; cell <= cells->at[to] && !demanded; cell++)
        demanded = !(grid_term(grid, cell) & TERM_OUTSIDE) &&
                   (from == to || !grid_is_breakpoint(grid, cell));
    if (!demanded)
        return;
    size_t id = grid_id(grid, grid_start(grid, cells->at[from]));
    row_centres(runs, grid,
                from == to ? (Row){.from = id, .to = id}
                           : row_of(grid, (Run){cells->at[from] + 1, cells->at[to] - 1}));
    Indices points = {0};
    VEC_PUSH(points, from);
    VEC_PUSH(points, to);
    Slot start = scheme->slots.at[from];
    for (size_t v = start.edge + 1, last = scheme->slots.at[to].edge; v <= last; v++) {
        VEC_PUSH(points, scheme->slots.len);
        add_slot(scheme, grid_cell_of(grid, grid_vertex(grid, start.side, v)), true);
    }
    size_t centre = choose_centre(scheme, cells, runs, &points);
    for (size_t p = 0; centre != NONE && p < points.len; p++)
        VEC_PUSH(scheme->links, (Link){{points.at[p], centre}, from});
    scheme->orphans += centre == NONE;
    VEC_CLEAR(points);
}

static void make_tour(Scheme *scheme) {
    bool *seen = mem_alloc(scheme->station_count, sizeof(bool));
    for (size_t start = 0, next = 0; start < scheme->station_count; start++) {
        if (!seen[start])
            VEC_PUSH(scheme->tour, start);
        for (seen[start] = true; next < scheme->tour.len; next++) {
            size_t slot = scheme->tour.at[next];
            for (size_t i = 0; i < scheme->links_of[slot].len; i++) {
                size_t other = link_other(scheme->links.at[scheme->links_of[slot].at[i]], slot);
                if (other < scheme->station_count && !seen[other]) {
                    seen[other] = true;
                    VEC_PUSH(scheme->tour, other);
                }
            }
        }
    }
    mem_free(seen);
}

void scheme_init(Scheme *scheme, const Grid *grid, const Indices *cells) {
    *scheme = (Scheme){.grid = grid, .station_count = cells->len};
    for (size_t i = 0; i < cells->len; i++) {
        /* A station stays at a vertex whose terms differ from its edge's, as at a chain's ends. */
        size_t cell = cells->at[i];
        add_slot(scheme, cell,
                 grid_is_breakpoint(grid, cell) &&
                     ((grid_term(grid, cell) & TERM_FORCED) ||
                      grid_term(grid, cell) != grid_term(grid, cell + 1)));
    }
    Runs runs = {0};
    for (size_t i = 0; i < cells->len; i++) {
        Run chain = grid_cells(grid, scheme->slots.at[i].side);
        if (cells->at[i] != chain.last || chain.first == chain.last)
            add_pitch(scheme, cells, i, i + (chain.first != chain.last), &runs);
    }
    VEC_CLEAR(runs);
    scheme->links_of = mem_alloc(scheme->slots.len, sizeof(Indices));
    for (size_t l = 0; l < scheme->links.len; l++)
        for (int end = 0; end < 2; end++)
            VEC_PUSH(scheme->links_of[scheme->links.at[l].slots[end]], l);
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
