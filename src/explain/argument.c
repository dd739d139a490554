#include "explain/argument.h"

#include <stdlib.h>

#include "certificate/stations.h"
#include "explain/plain_cover.h"
#include "explain/repeats.h"
#include "explain/setting.h"
#include "explain/shorten.h"

/* ---- Which bounds are needed ---- */

static bool decides(const Premise *p, size_t lower, size_t upper) {
    Bounds bounds = bounds_of_count(p->instance->pool, lower, upper, false);
    return bounds_compare(bounds, p->question.relation, p->question.bound) == p->verdict;
}

/* The weakest lower bound that decides the question, beside this upper one. */
static size_t least_lower(const Premise *p, size_t upper) {
    size_t low = 0, high = p->solution->lower;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (decides(p, middle, upper))
            high = middle;
        else
            low = middle + 1;
    }
    return high;
}

static bool compares_with_number(const Premise *p) {
    return p->question.topic == TOPIC_PITCHES && p->question.bound;
}

bool argument_is_possible(const Premise *p) {
    if (!p->solution)
        return false;
    return p->solution->impossible || p->solution->upper != NONE || compares_with_number(p);
}

static void take_lower(Argument *a, size_t lower, const Deadline *deadline) {
    const Refutation *found = &a->premise->solution->refutation;
    a->has_lower = true;
    a->shown.lower = MAX_OF(lower, a->instance->fixed);
    if (lower <= a->instance->fixed)
        return;
    a->owns_refutation =
        shorten(&a->shown.refutation, a->instance, found, lower - a->instance->fixed, deadline);
    if (a->owns_refutation)
        return;
    a->shown.refutation = *found;
    a->shown.lower = found->stations + a->instance->fixed;
}

static void take_bounds(Argument *a, const Deadline *deadline) {
    const Premise *p = a->premise;
    const Solution *all = p->solution;
    a->shown = all->impossible ? *all : solution_trivial(a->instance);
    if (all->impossible)
        return;
    bool needs_cover = !compares_with_number(p) || !decides(p, all->lower, NONE);
    if (needs_cover) {
        a->shown.upper = all->upper;
        cover_copy(&a->shown.cover, &all->cover);
        cover_make_plain(&a->shown.cover, a->instance);
    }
    size_t lower = compares_with_number(p) ? least_lower(p, a->shown.upper) : 0;
    if (lower > 0 || !needs_cover)
        take_lower(a, lower, deadline);
}

bool argument_needs_wholeness(const Argument *a) {
    const Premise *p = a->premise;
    Relation relation = p->question.relation;
    if (a->shown.impossible || !compares_with_number(p) ||
        (relation != RELATION_EQ && relation != RELATION_NE))
        return false;
    return real_cmp_int(p->question.bound, (slong)a->shown.lower) > 0 &&
           (a->shown.upper == NONE || real_cmp_int(p->question.bound, (slong)a->shown.upper) < 0);
}

void argument_state(Statement *statement, const Argument *a) {
    statement_of_solution(statement, a->instance, &a->shown);
}

/* ---- The rows, in cells and then in names ---- */

/* Without the centres that may hold no station, such as those between two strands. The row's own
 * interval stays whole, or a reader could not see where the centres come from. */
static Runs open_runs(const Stated *stated, size_t row) {
    int own = grid_point(&stated->grid, stated->set.rows.at[row].from)->side;
    RunView whole = problem_row(&stated->set.problem, row);
    Runs runs = {0};
    for (size_t i = 0; i < whole.len; i++)
        for (size_t cell = whole.at[i].first; cell <= whole.at[i].last; cell++) {
            if (!stated->allowed[cell] && grid_side(&stated->grid, cell) != own)
                continue;
            bool goes_on = runs.len > 0 && VEC_LAST(runs).last + 1 == cell &&
                           grid_side(&stated->grid, cell) == grid_side(&stated->grid, cell - 1);
            if (goes_on)
                VEC_LAST(runs).last = cell;
            else
                VEC_PUSH(runs, (Run){cell, cell});
        }
    return runs;
}

static void name_ends(Argument *a, Run cells) {
    const Grid *grid = &a->stated.grid;
    Positions *own = &a->spots.positions[grid_side(grid, cells.first)];
    VEC_PUSH(*own, grid_start(grid, cells.first)->position);
    VEC_PUSH(*own, grid_end(grid, cells.last)->position);
}

size_t argument_site_cell(const Argument *a, size_t site) {
    StatedSite own = a->shown.refutation.sites.at[site];
    return grid_cells(&a->stated.grid, own.side).first + own.cell;
}

Weights argument_weights(const Argument *a) {
    return (Weights){weights_measure(&a->stated.set.problem, a->stated.allowed).total,
                     a->shown.refutation.scale};
}

uint64_t argument_slack(const Argument *a) {
    Weights weights = argument_weights(a);
    size_t budget = a->shown.refutation.stations - 1;
    return weights_bound(weights) <= budget ? weights_slack(weights, budget) : 0;
}

uint64_t argument_least_load(const Argument *a) {
    uint64_t slack = argument_slack(a), scale = a->shown.refutation.scale;
    return scale > slack ? scale - slack : 0;
}

static void name_rows(Argument *a) {
    const Refutation *r = &a->shown.refutation;
    for (size_t row = 0; row < r->rows.len; row++) {
        Runs runs = open_runs(&a->stated, row);
        for (size_t i = 0; i < runs.len; i++)
            name_ends(a, runs.at[i]);
        VEC_CLEAR(runs);
        VEC_PUSH(a->spots.positions[r->rows.at[row].side],
                 refutation_row_start(r, r->rows.at[row]));
        VEC_PUSH(a->spots.positions[r->rows.at[row].side], refutation_row_end(r, r->rows.at[row]));
    }
}

/* Those that are too lightly loaded never come up, unless a lemma speaks of them. */
static void name_sites(Argument *a) {
    const Refutation *r = &a->shown.refutation;
    uint64_t *loads = problem_loads(&a->stated.set.problem), least = argument_least_load(a);
    for (size_t site = 0; site < r->sites.len; site++) {
        size_t cell = argument_site_cell(a, site);
        if (loads[cell] >= least)
            name_ends(a, (Run){cell, cell});
    }
    for (size_t i = 0; i < r->derivation.lemmas.literals.len; i++) {
        size_t cell = argument_site_cell(a, (size_t)abs(r->derivation.lemmas.literals.at[i]) - 1);
        name_ends(a, (Run){cell, cell});
    }
    mem_free(loads);
}

/* One curve that is both chains is then described once. */
static void share_spots(Spots *spots) {
    Positions *p = &spots->positions[SIDE_P], *q = &spots->positions[SIDE_Q];
    size_t own = p->len;
    for (size_t i = 0; i < q->len; i++)
        VEC_PUSH(*p, q->at[i]);
    for (size_t i = 0; i < own; i++)
        VEC_PUSH(*q, p->at[i]);
}

static void name_spots(Argument *a) {
    const Solution *s = &a->shown;
    setting_name(&a->spots, a->instance);
    name_rows(a);
    if (s->refutation.method == BY_CLAUSES)
        name_sites(a);
    for (int side = 0; side < 2 && !s->impossible; side++)
        for (size_t i = 0; i < s->cover.stations[side].len; i++)
            VEC_PUSH(a->spots.positions[side], s->cover.stations[side].at[i]);
    if (s->impossible && s->witness.fraction)
        VEC_PUSH(a->spots.positions[s->witness_side], s->witness);
    if (chain_equal(a->instance->chains[SIDE_P], a->instance->chains[SIDE_Q]))
        share_spots(&a->spots);
    spots_number(&a->spots, a->instance->chains);
}

NamedSpan argument_span(const Argument *a, Run cells) {
    const Grid *grid = &a->stated.grid;
    int side = grid_side(grid, cells.first);
    return (NamedSpan){.side = side,
                       .from = spots_find(&a->spots, side, grid_start(grid, cells.first)->position),
                       .to = spots_find(&a->spots, side, grid_end(grid, cells.last)->position),
                       .closed_from = grid_is_breakpoint(grid, cells.first),
                       .closed_to = grid_is_breakpoint(grid, cells.last)};
}

static Line line_of(const Argument *a, size_t row) {
    const Refutation *r = &a->shown.refutation;
    StatedRow own = r->rows.at[row];
    Line line = {.side = own.side, .lone_point = NONE, .weight = own.weight, .count = 1};
    if (own.from == own.to && !own.closed_from)
        line.lone_point = spots_find(&a->spots, own.side, refutation_row_start(r, own));
    Runs runs = open_runs(&a->stated, row);
    for (int side = own.side, turn = 0; turn < 2; side = other_side(side), turn++)
        for (size_t i = 0; i < runs.len; i++)
            if (grid_side(&a->stated.grid, runs.at[i].first) == side)
                VEC_PUSH(line.spans, argument_span(a, runs.at[i]));
    VEC_CLEAR(runs);
    VEC_PUSH(line.rows, row);
    return line;
}

bool argument_init(Argument *a, const Premise *premise, const Deadline *deadline) {
    assert(argument_is_possible(premise));
    *a = (Argument){.premise = premise, .instance = premise->instance};
    take_bounds(a, deadline);
    if (a->shown.impossible && a->shown.witness.fraction)
        a->shown.refutation = (Refutation){.scale = 1};
    const Refutation *r = &a->shown.refutation;
    if (r->rows.len > 0 && !stated_init(&a->stated, a->instance, r))
        return false;
    name_spots(a);
    for (size_t row = 0; row < r->rows.len; row++)
        VEC_PUSH(a->lines, line_of(a, row));
    repeats_gather(a);
    return !real_pool_fault(a->instance->pool);
}

void argument_clear(Argument *a) {
    for (size_t i = 0; i < a->lines.len; i++) {
        VEC_CLEAR(a->lines.at[i].spans);
        VEC_CLEAR(a->lines.at[i].rows);
    }
    VEC_CLEAR(a->lines);
    spots_clear(&a->spots);
    if (a->stated.lanes.instance)
        stated_clear(&a->stated);
    if (!a->shown.impossible)
        cover_clear(&a->shown.cover);
    if (a->owns_refutation)
        refutation_clear(&a->shown.refutation);
}
