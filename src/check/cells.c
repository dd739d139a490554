/* Breakpoints cut each chain into cells: breakpoint i is the chain's cell 2i, and the open gap
 * after it is cell 2i + 1. This file finds the cells that are within eps of a breakpoint. */
#include <stdlib.h>

#include "check.h"

static void read_breakpoints(Cells *cells, int side) {
    const Chain *chain = &cells->instance->chains[side];
    expect_word("breakpoints");
    expect_word(side ? "Q" : "P");
    size_t inner = read_length(), count = 0, vertex = 0;
    Breakpoint *all = cells->breakpoints[side] = allocate(inner + chain->count, sizeof *all);
    cells->of_vertex[side] = allocate(chain->count, sizeof(size_t));
    for (size_t i = 0; i <= inner; i++) {
        Position next = i < inner ? read_position(chain) : vertex_position(chain, chain->count - 1);
        for (; vertex <= next.vertex; vertex++) {
            cells->of_vertex[side][vertex] = count;
            all[count++].position = vertex_position(chain, vertex);
        }
        if (i < inner) {
            require(compare_positions(&all[count - 1].position, &next) < 0, "breakpoints",
                    "a breakpoint is a vertex, or is not after the one before it");
            all[count++].position = next;
        }
    }
    cells->counts[side] = count;
    cells->first_cell[side + 1] = cells->first_cell[side] + 2 * count - 1;
}

void read_cells(Cells *cells, const Instance *instance) {
    *cells = (Cells){.instance = instance};
    read_breakpoints(cells, 0);
    read_breakpoints(cells, 1);
    size_t count = cells->first_cell[2];
    cells->terms = allocate(count, 1);
    cells->given_before = allocate(count + 1, sizeof(size_t));
    cells->allowed_before = allocate(count + 1, sizeof(size_t));
    for (size_t cell = 0; cell < count; cell++) {
        int side = cell >= cells->first_cell[1];
        size_t own = cell - cells->first_cell[side];
        size_t part = part_of(&cells->breakpoints[side][own / 2].position) | own % 2;
        char term = cells->terms[cell] = instance->chains[side].terms[part];
        cells->given_before[cell + 1] = cells->given_before[cell] + is_given(term);
        cells->allowed_before[cell + 1] = cells->allowed_before[cell] + !is_forbidden(term);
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
    Run *last = runs->count ? &runs->at[runs->count - 1] : NULL;
    if (last && last->beyond >= first) {
        last->beyond = beyond > last->beyond ? beyond : last->beyond;
        return;
    }
    runs->at = extend(runs->at, runs->count, sizeof(Run));
    runs->at[runs->count++] = (Run){first, beyond};
}

/* An edge from a to b, with its breakpoints, and a point whose disk meets it. */
typedef struct {
    const Instance *instance;
    const Point *a, *b, *centre;
    const Breakpoint *breakpoints;
    size_t first, last;
} Meeting;

/* -1 if breakpoint i comes before the part of the edge that is in the disk, 1 after, 0 within. */
static int side_of_disk(const Meeting *m, size_t i) {
    const Point *point = &m->breakpoints[i].position.point;
    if (distance_sign(m->instance, point, m->centre) <= 0)
        return 0;
    return dot_sign(m->a, m->b, m->centre, point);
}

/* The first breakpoint whose side_of_disk is at least `least`, or last + 1. */
static size_t first_with(const Meeting *m, int least) {
    size_t low = m->first, high = m->last + 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (side_of_disk(m, middle) >= least)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Whether `point` is on the circle around `centre`, and a move from it in the direction from u to v
 * leaves the disk at once. */
static bool exits(const Instance *instance, const Point *point, const Point *centre, const Point *u,
                  const Point *v) {
    return distance_sign(instance, point, centre) == 0 && dot_sign(u, v, centre, point) >= 0;
}

/* The cells of the edge that meet the disk, numbered along their chain. */
static Run cells_in_disk(const Meeting *m) {
    size_t in = first_with(m, 0), out = first_with(m, 1);
    bool gap_before = in > m->first && !exits(m->instance, &m->breakpoints[in].position.point,
                                              m->centre, m->b, m->a);
    bool gap_after = out <= m->last && !exits(m->instance, &m->breakpoints[out - 1].position.point,
                                              m->centre, m->a, m->b);
    return (Run){2 * in - gap_before, 2 * out - 1 + gap_after};
}

/* Whether a pitch that runs on past `at` cannot have its centre in this cell of the other chain. */
static bool is_lost(const Cells *cells, int side, const Position *at, Past past, size_t cell) {
    if (past == PAST_UNKNOWN || cell % 2 == 1)
        return false;
    const Point *vertices = cells->instance->chains[side].vertices;
    const Point *towards = past == PAST_AFTER        ? &vertices[at->vertex + 1]
                           : sign(at->fraction) == 0 ? &vertices[at->vertex - 1]
                                                     : &vertices[at->vertex];
    return exits(cells->instance, &at->point, &cells->breakpoints[!side][cell / 2].position.point,
                 &at->point, towards);
}

const Runs *centres_for(Cells *cells, int side, size_t breakpoint, Past past) {
    Breakpoint *own = &cells->breakpoints[side][breakpoint];
    if (own->known[past])
        return &own->centres[past];
    own->known[past] = true;
    const Chain *other = &cells->instance->chains[!side];
    List near = edges_near(cells->instance, other, &own->position.point);
    for (size_t i = 0; i < near.count; i++) {
        size_t e = near.at[i];
        Meeting m = {cells->instance,
                     &other->vertices[e],
                     edge_end(other, e),
                     &own->position.point,
                     cells->breakpoints[!side],
                     cells->of_vertex[!side][e],
                     cells->of_vertex[!side][other->count > 1 ? e + 1 : 0]};
        if (segment_sign(cells->instance, m.a, m.b, m.centre) > 0)
            continue;
        /* Only the two ends of the run can be on the circle. */
        Run run = cells_in_disk(&m);
        size_t offset = cells->first_cell[!side];
        add_run(&own->centres[past],
                offset + run.first + is_lost(cells, side, &own->position, past, run.first),
                offset + run.beyond - is_lost(cells, side, &own->position, past, run.beyond - 1));
    }
    free(near.at);
    return &own->centres[past];
}
