/* The claim at-least: its rows, and their weights. */
#include <stdlib.h>
#include <string.h>

#include "check/check.h"

static void intersect(Runs *runs, const Runs *other) {
    Runs both = {0, NULL};
    for (size_t i = 0, j = 0; i < runs->count && j < other->count;) {
        Run a = runs->at[i], b = other->at[j];
        add_run(&both, a.first > b.first ? a.first : b.first,
                a.beyond < b.beyond ? a.beyond : b.beyond);
        i += a.beyond <= b.beyond;
        j += b.beyond <= a.beyond;
    }
    free(runs->at);
    *runs = both;
}

static bool read_bracket(const char *open, const char *closed) {
    const char *word = read_word();
    require(strcmp(word, open) == 0 || strcmp(word, closed) == 0, "syntax", "expected a bracket");
    return strcmp(word, closed) == 0;
}

/* A row's cells are those of its interval I, and those that can hold the centre of a pitch around
 * I. */
static Row read_row(Cells *cells) {
    int side = read_side();
    bool closed_from = read_bracket("(", "[");
    size_t from = read_count(), to = read_count();
    bool closed_to = read_bracket(")", "]");
    require(from <= to && to < cells->counts[side], "row-interval", "there is no such interval");
    require(from < to || closed_from == closed_to, "row-interval",
            "an interval of one point is half open");
    size_t offset = cells->first_cell[side];
    Run interval = {offset + 2 * from + !closed_from, offset + 2 * to + closed_to};
    bool empty = interval.first > interval.beyond;
    require(empty || !has_given(cells, interval), "row-given",
            "the interval holds a station that is given");
    /* A point lies in the pitches on both sides of it. */
    Run probe = empty ? (Run){offset + 2 * from - (from > 0), offset + 2 * from + 1} : interval;
    while (probe.first < probe.beyond && is_outside(cells->terms[probe.first]))
        probe.first++;
    require(probe.first < probe.beyond, "row-core", "the interval needs no centre");

    Runs centres = {0, NULL};
    add_run(&centres, cells->first_cell[!side], cells->first_cell[!side + 1]);
    intersect(&centres, centres_for(cells, side, from, closed_from ? PAST_BEFORE : PAST_UNKNOWN));
    intersect(&centres, centres_for(cells, side, to, closed_to ? PAST_AFTER : PAST_UNKNOWN));
    const Breakpoint *own = cells->breakpoints[side];
    for (size_t v = own[from].position.vertex + 1; v <= own[to].position.vertex && centres.count;
         v++)
        intersect(&centres, centres_for(cells, side, cells->of_vertex[side][v], PAST_UNKNOWN));
    for (size_t i = 0; i < centres.count; i++)
        require(!has_given(cells, centres.at[i]), "row-given",
                "a station that is given is a centre for the interval");

    Row row = {.weight = read_count()};
    if (side == 0)
        add_run(&row.cells, interval.first, interval.beyond);
    for (size_t i = 0; i < centres.count; i++)
        add_run(&row.cells, centres.at[i].first, centres.at[i].beyond);
    if (side == 1)
        add_run(&row.cells, interval.first, interval.beyond);
    free(centres.at);
    return row;
}

/* Returns the total weight. */
static uint64_t read_rows(Bound *bound) {
    expect_word("rows");
    bound->row_count = read_length();
    expect_word("scale");
    bound->scale = read_count();
    size_t cell_count = bound->cells.first_cell[2];
    bound->rows = allocate(bound->row_count, sizeof(Row));
    bound->loads = allocate(cell_count + 1, sizeof(uint64_t));
    uint64_t total = 0;
    for (size_t r = 0; r < bound->row_count; r++) {
        Row row = bound->rows[r] = read_row(&bound->cells);
        total += row.weight;
        /* Differences between neighbouring loads, modulo 2^64. */
        for (size_t i = 0; i < row.cells.count; i++) {
            bound->loads[row.cells.at[i].first] += row.weight;
            bound->loads[row.cells.at[i].beyond] -= row.weight;
        }
    }
    for (size_t cell = 0; cell < cell_count; cell++) {
        bound->loads[cell] += cell ? bound->loads[cell - 1] : 0;
        require(bound->loads[cell] <= bound->scale || is_forbidden(bound->cells.terms[cell]),
                "load", "the rows through a cell outweigh the scale");
    }
    return total;
}

void check_empty_row(const Instance *instance) {
    static Bound bound;
    read_cells(&bound.cells, instance);
    read_rows(&bound);
    bool empty = bound.row_count == 1;
    for (size_t i = 0; empty && i < bound.rows[0].cells.count; i++)
        empty = !has_allowed(&bound.cells, bound.rows[0].cells.at[i]);
    require(empty, "empty-row", "expected one row, all of whose cells are forbidden");
}

/* A cover with fewer pitches than claimed has at most `budget` stations besides the given ones. */
void check_lower_bound(const Instance *instance, size_t pitches) {
    static Bound bound;
    read_cells(&bound.cells, instance);
    uint64_t total = read_rows(&bound);
    uint64_t budget = pitches > instance->fixed ? pitches - instance->fixed - 1 : 0;
    bool outweighed = pitches <= instance->fixed || total > budget * bound.scale;
    expect_word("by");
    const char *method = read_word();
    if (strcmp(method, "weights") == 0) {
        require(outweighed, "weights", "the rows weigh too little for the claim");
        return;
    }
    require(strcmp(method, "clauses") == 0 || strcmp(method, "sweep") == 0, "syntax",
            "expected weights, clauses or sweep");
    bound.slack = outweighed ? 0 : budget * bound.scale - total;
    read_sites(&bound);
    if (strcmp(method, "clauses") == 0)
        check_clauses(&bound);
    else
        check_sweep(&bound);
}
