/* Breakpoints cut each chain into cells: breakpoint i is the chain's cell 2i, and the open gap
 * after it is cell 2i + 1. This file finds the cells that are within eps of a breakpoint. */
#include <stdlib.h>

#include "check/check.h"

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

/* An edge from a to b, with its breakpoints, and a point near it. */
typedef struct {
    const Instance *instance;
    const Point *a, *b, *centre;
    const Breakpoint *breakpoints;
    size_t first, last;
    size_t ties[2]; /* breakpoints already found to be on the circle, which is slow; or SIZE_MAX */
} Meeting;

static int circle_sign(Meeting *m, size_t i) {
    if (i == m->ties[0] || i == m->ties[1])
        return 0;
    int result = distance_sign(m->instance, &m->breakpoints[i].position.point, m->centre);
    if (result == 0)
        m->ties[m->ties[0] != SIZE_MAX] = i;
    return result;
}

/* -1 if breakpoint i comes before the part of the edge that is in the disk, 1 after, 0 within. If
 * no part is, they come before or after the nearest point. */
static int side_of_disk(Meeting *m, size_t i) {
    if (circle_sign(m, i) <= 0)
        return 0;
    return dot_sign(m->a, m->b, m->centre, &m->breakpoints[i].position.point) < 0 ? -1 : 1;
}

/* The first breakpoint from `low` on whose side_of_disk is at least `least`, or last + 1. */
static size_t first_with(Meeting *m, size_t low, int least) {
    for (size_t high = m->last + 1; low < high;) {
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
    size_t in = first_with(m, m->first, 0), out = first_with(m, in, 1);
    if (in == out) { /* the disk holds no breakpoint, but may cut the gap between two */
        bool cuts =
            in > m->first && in <= m->last && segment_sign(m->instance, m->a, m->b, m->centre) <= 0;
        return (Run){2 * in - cuts, 2 * in};
    }
    bool gap_before = in > m->first && !exits(m, in, m->b, m->a);
    bool gap_after = out <= m->last && !exits(m, out - 1, m->a, m->b);
    return (Run){2 * in - gap_before, 2 * out - 1 + gap_after};
}

/* The vertex that a pitch heads for as it runs on past a position, or NULL. */
static const Point *heading(const Chain *chain, const Position *at, Past past) {
    size_t vertex = past == PAST_AFTER ? at->vertex + 1 : at->vertex - (sign(at->fraction) == 0);
    return past != PAST_UNKNOWN && vertex < chain->count ? &chain->vertices[vertex] : NULL;
}

/* Whether a pitch that runs on from the disk's centre cannot have its own centre in this cell. */
static bool is_lost(Meeting *m, const Point *towards, size_t cell) {
    return towards && cell % 2 == 0 && exits(m, cell / 2, towards, m->centre);
}

static void find_centres(Breakpoint *own, const Cells *cells, int side) {
    const Chain *other = &cells->instance->chains[!side];
    size_t offset = cells->first_cell[!side];
    List near = edges_near(cells->instance, other, &own->position.point);
    for (size_t i = 0; i < near.count; i++) {
        size_t e = near.at[i];
        Meeting m = {cells->instance,
                     &other->vertices[e],
                     edge_end(other, e),
                     &own->position.point,
                     cells->breakpoints[!side],
                     cells->of_vertex[!side][e],
                     cells->of_vertex[!side][other->count > 1 ? e + 1 : 0],
                     {SIZE_MAX, SIZE_MAX}};
        /* Only the two ends of the run can be on the circle. */
        Run run = cells_in_disk(&m);
        for (Past past = PAST_UNKNOWN; run.first < run.beyond && past < PAST_COUNT; past++) {
            const Point *towards = heading(&cells->instance->chains[side], &own->position, past);
            add_run(&own->centres[past], offset + run.first + is_lost(&m, towards, run.first),
                    offset + run.beyond - is_lost(&m, towards, run.beyond - 1));
        }
    }
    free(near.at);
}

const Runs *centres_for(Cells *cells, int side, size_t breakpoint, Past past) {
    Breakpoint *own = &cells->breakpoints[side][breakpoint];
    if (!own->known)
        find_centres(own, cells, side);
    own->known = true;
    return &own->centres[past];
}
