#include "tiling/facts.h"

#include <string.h>

static const uint8_t closed_off = TERM_OUTSIDE | TERM_FORBIDDEN, given = TERM_OUTSIDE | TERM_FORCED;

static uint8_t *at_vertex(Terms *terms, size_t vertex) {
    return &terms->at[part_of_vertex(vertex)];
}

static void set_between(Terms *terms, size_t from, size_t to, uint8_t term) {
    memset(at_vertex(terms, from), term, part_of_vertex(to) - part_of_vertex(from));
}

/* Stations may be in the cores, and nowhere else but at the far ends. */
static void core_terms(Terms *terms, const Tile *tile, int side) {
    size_t last = tile->vertices[side].len - 1;
    terms_plain(terms, last + 1);
    set_between(terms, 0, last, closed_off);
    *at_vertex(terms, 0) = given;
    for (size_t s = 0; s < tile->strands.len; s++)
        set_between(terms, tile->strands.at[s].on[side].entry, tile->strands.at[s].on[side].exit,
                    0);
}

static void bound_terms(Terms *terms, const TileSetting *setting, SpotConditions conditions,
                        int side) {
    core_terms(terms, setting->tile, side);
    for (size_t s = 0; s < setting->tile->strands.len; s++) {
        StrandVertices own = setting->tile->strands.at[s].on[side];
        set_between(terms, own.first, own.entry, TERM_OUTSIDE);
        set_between(terms, own.exit, own.last, TERM_OUTSIDE);
        *at_vertex(terms, own.last) = given;
        *at_vertex(terms, own.first) |= TERM_FORCED;
    }
    for (size_t i = 0; i < setting->spots->len; i++) {
        uint8_t *term = at_vertex(terms, setting->spots->at[i].vertices[side]);
        if (spot_is_in(conditions.has[side], i))
            *term |= TERM_FORCED;
        if (spot_is_in(conditions.lacks[side], i))
            *term |= TERM_FORBIDDEN;
    }
}

/* The stations outside the cores: those that the neighbours promise, or the whole chain's end. */
static void borrow_stations(Terms *terms, const TileSetting *setting, SpotSet own_colour,
                            int side) {
    for (size_t s = 0; s < setting->tile->strands.len; s++) {
        StrandVertices own = setting->tile->strands.at[s].on[side];
        if (!strand_has_entry(own))
            *at_vertex(terms, own.entry) |= TERM_FORCED;
        if (!strand_has_exit(own))
            *at_vertex(terms, own.exit) = given;
    }
    for (size_t i = 0; i < setting->spots->len; i++) {
        Spot spot = setting->spots->at[i];
        size_t vertex = spot.vertices[side];
        if (spot.kind == SPOT_ENTRY && !spot_is_in(own_colour, i))
            *at_vertex(terms, vertex - 1) = given;
        if (spot.kind == SPOT_EXIT)
            *at_vertex(terms, spot_is_in(own_colour, i) ? vertex : vertex + 1) = given;
    }
}

static void gluing_terms(Terms *terms, const TileSetting *setting, SpotSet own_colour, int side) {
    core_terms(terms, setting->tile, side);
    borrow_stations(terms, setting, own_colour, side);
    for (size_t i = 0; i < setting->spots->len; i++) {
        Spot spot = setting->spots->at[i];
        size_t vertex = spot.vertices[side];
        if (spot_is_in(own_colour, i))
            *at_vertex(terms, vertex) |= TERM_FORCED;
        else if (spot.kind == SPOT_MARK)
            *at_vertex(terms, vertex) |= TERM_FORBIDDEN;
        else
            *at_vertex(terms, spot.kind == SPOT_ENTRY ? vertex + 1 : vertex - 1) |= TERM_FORCED;
    }
}

static void pose(TileFact *fact, const TileSetting *setting) {
    Terms terms[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        if (fact->glues)
            gluing_terms(&terms[side], setting, fact->conditions.has[side], side);
        else
            bound_terms(&terms[side], setting, fact->conditions, side);
    }
    instance_init(&fact->instance, tile_chain(setting->tile, SIDE_P),
                  tile_chain(setting->tile, SIDE_Q), setting->eps.length);
    fact->clashes = !instance_set_terms(&fact->instance, terms);
    fact->solution = solution_trivial(&fact->instance);
    VEC_CLEAR(terms[SIDE_P]);
    VEC_CLEAR(terms[SIDE_Q]);
}

/* Whether a cover has at most so many stations in the cores. */
static Verdict search(TileFact *fact, const TileSetting *setting, size_t budget) {
    if (fact->clashes)
        return VERDICT_NO;
    solve(&fact->solution, &fact->instance, goal_of_budget(budget), setting->options);
    if (real_pool_fault(fact->instance.pool))
        return VERDICT_UNKNOWN;
    return solution_within(&fact->solution, &fact->instance, budget);
}

static bool has_given(const Terms *terms, size_t first_part, size_t last_part) {
    for (size_t part = first_part; part <= last_part; part++)
        if (term_is_given(terms->at[part]))
            return true;
    return false;
}

/* No disk holds the core of the crossable wire and runs on past one of its ends. So the core with
 * either end is a row. A search might use rows with centres instead, which the tile cannot rely on.
 */
static void add_length_row(Solution *solution, const Instance *instance, const Tile *tile,
                           int side) {
    StrandVertices own = tile->strands.at[0].on[side];
    const Terms *terms = &instance->terms[side];
    StatedRow row = {.side = side, .from = own.entry, .to = own.exit, .weight = 1};
    if (!has_given(terms, part_of_vertex(own.entry), part_of_edge(own.exit - 1)))
        row.closed_from = true;
    else if (!has_given(terms, part_of_edge(own.entry), part_of_vertex(own.exit)))
        row.closed_to = true;
    else
        return;
    VEC_PUSH(solution->refutation.rows, row);
    solution->refutation.stations++;
    solution->lower++;
}

Verdict fact_find_bound(TileFact *fact, const TileSetting *setting, SpotConditions conditions,
                        size_t least) {
    *fact = (TileFact){.conditions = conditions};
    pose(fact, setting);
    if (fact->clashes || fact->solution.lower >= least)
        return VERDICT_YES;
    if (!setting->tile->is_crossable)
        return verdict_not(search(fact, setting, least - 1));
    for (int side = 0; side < 2; side++)
        add_length_row(&fact->solution, &fact->instance, setting->tile, side);
    return fact->solution.lower >= least ? VERDICT_YES : VERDICT_NO;
}

Verdict fact_find_cover(TileFact *fact, const TileSetting *setting, SpotConditions colours) {
    *fact = (TileFact){.glues = true, .conditions = colours};
    pose(fact, setting);
    return search(fact, setting, setting->tile->budget);
}

bool ports_are_straight(const TileSetting *setting) {
    for (size_t i = 0; i < setting->spots->len; i++) {
        Spot spot = setting->spots->at[i];
        for (int side = 0; side < 2 && spot.kind != SPOT_MARK; side++) {
            const Point *port = &setting->tile->vertices[side].at[spot.vertices[side]];
            if (point_cmp_distance(port[-1], *port, setting->eps) != 0 ||
                point_cmp_distance(port[1], *port, setting->eps) != 0)
                return false;
        }
    }
    return true;
}

void tile_fact_clear(TileFact *fact) {
    solution_clear(&fact->solution);
    instance_clear(&fact->instance);
}
