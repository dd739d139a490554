/* The claim at-least: its rows, and their weights. */
#include <string.h>

#include "check/stations/cells.h"

/* From one breakpoint of a chain to another. */
typedef struct {
    int side;
    size_t from, to;
    bool closed_from, closed_to;
} Interval;

static void intersect(Runs *runs, const Runs *other) {
    Runs both = {0};
    size_t i = 0, j = 0;
    while (i < runs->count && j < other->count) {
        Run a = runs->at[i], b = other->at[j];
        add_run(&both, greater_count(a.first, b.first), lesser_count(a.beyond, b.beyond));
        if (a.beyond <= b.beyond)
            i++;
        if (b.beyond <= a.beyond)
            j++;
    }
    discard(runs->at);
    *runs = both;
}

/* Returns whether it is the closed one. */
static bool read_bracket(const char *open, const char *closed) {
    const char *word = read_word();
    require(strcmp(word, open) == 0 || strcmp(word, closed) == 0, "syntax", "expected a bracket");
    return strcmp(word, closed) == 0;
}

static Interval read_interval(const Cells *cells) {
    Interval interval = {.side = read_side()};
    interval.closed_from = read_bracket("(", "[");
    interval.from = read_count();
    interval.to = read_count();
    interval.closed_to = read_bracket(")", "]");
    require(interval.from <= interval.to && interval.to < cells->counts[interval.side],
            "row-interval", "there is no such interval");
    require(interval.from < interval.to || interval.closed_from == interval.closed_to,
            "row-interval", "an interval of one point is half open");
    return interval;
}

static Run cells_of(const Cells *cells, Interval interval) {
    size_t offset = cells->on_chain[interval.side].first;
    if (interval.from == interval.to && !interval.closed_from)
        return (Run){offset, offset};
    size_t first = interval.closed_from ? breakpoint_cell(interval.from) : gap_after(interval.from);
    size_t last = interval.closed_to ? breakpoint_cell(interval.to) : gap_before(interval.to);
    return (Run){offset + first, offset + last + 1};
}

static bool meets_core(const Cells *cells, Interval interval) {
    Run run = cells_of(cells, interval);
    /* An empty interval is a point, which lies in the pitches on both sides of it. */
    if (run.first == run.beyond) {
        size_t cell = cells->on_chain[interval.side].first + breakpoint_cell(interval.from);
        run = (Run){interval.from > 0 ? cell - 1 : cell, cell + 1};
    }
    for (size_t cell = run.first; cell < run.beyond; cell++)
        if (!is_outside(cells->terms[cell]))
            return true;
    return false;
}

/* The cells that can hold the centre of a pitch around the interval. If the interval holds no
 * station, one pitch holds its ends and the vertices between, and runs on past each closed end. */
static Runs centres_around(Cells *cells, Interval interval) {
    int side = interval.side, across = other_side(side);
    Past before = interval.closed_from ? PAST_BEFORE : PAST_UNKNOWN;
    Past after = interval.closed_to ? PAST_AFTER : PAST_UNKNOWN;
    require(!cells->instance->is_crossable ||
                fits_no_disk(cells, side, interval.from, interval.to, before, after),
            "crossable", "a curve that crosses the tile could have a centre for the interval");
    Runs centres = {0};
    add_run(&centres, cells->on_chain[across].first, cells->on_chain[across].beyond);
    intersect(&centres, centres_for(cells, side, interval.from, before));
    intersect(&centres, centres_for(cells, side, interval.to, after));
    size_t first = cells->breakpoints[side][interval.from].position.vertex + 1;
    size_t last = cells->breakpoints[side][interval.to].position.vertex;
    for (size_t v = first; v <= last && centres.count > 0; v++)
        intersect(&centres, centres_for(cells, side, cells->of_vertex[side][v], PAST_UNKNOWN));
    return centres;
}

/* A row's cells are those of its interval, and those of the centres around that. */
static Runs read_row(Cells *cells) {
    Interval interval = read_interval(cells);
    Run own = cells_of(cells, interval);
    require(!has_given(cells, own), "row-given", "the interval holds a station that is given");
    require(meets_core(cells, interval), "row-core", "the interval needs no centre");
    Runs centres = centres_around(cells, interval), row = {0};
    /* Runs are added in order, and the cells of P come before those of Q. */
    if (interval.side == SIDE_P)
        add_run(&row, own.first, own.beyond);
    for (size_t i = 0; i < centres.count; i++) {
        require(!has_given(cells, centres.at[i]), "row-given",
                "a station that is given is a centre for the interval");
        add_run(&row, centres.at[i].first, centres.at[i].beyond);
    }
    if (interval.side == SIDE_Q)
        add_run(&row, own.first, own.beyond);
    discard(centres.at);
    assert(runs_are_sound(&row));
    return row;
}

/* A run adds its weight where it starts, and takes it off beyond its end. The loads are the running
 * sums. A difference may wrap around modulo 2^64, but every true load fits, so each sum is right.
 */
static void check_loads(Bound *bound) {
    const Hitting *problem = &bound->problem;
    size_t cell_count = bound->cells.cell_count;
    bound->loads = allocate(cell_count + 1, sizeof(uint64_t));
    for (size_t r = 0; r < problem->row_count; r++)
        for (size_t i = 0; i < bound->row_cells[r].count; i++) {
            Run run = bound->row_cells[r].at[i];
            bound->loads[run.first] += problem->rows[r].weight;
            bound->loads[run.beyond] -= problem->rows[r].weight;
        }
    for (size_t cell = 0; cell < cell_count; cell++) {
        if (cell > 0)
            bound->loads[cell] += bound->loads[cell - 1];
        require(bound->loads[cell] <= problem->scale || is_forbidden(bound->cells.terms[cell]),
                "load", "the rows through a cell outweigh the scale");
    }
}

/* Returns the total weight. */
static uint64_t read_rows(Bound *bound) {
    Hitting *problem = &bound->problem;
    expect_word("rows");
    problem->row_count = read_length();
    expect_word("scale");
    problem->scale = read_count();
    problem->rows = allocate(problem->row_count, sizeof(Row));
    bound->row_cells = allocate(problem->row_count, sizeof(Runs));
    uint64_t total = 0;
    for (size_t r = 0; r < problem->row_count; r++) {
        bound->row_cells[r] = read_row(&bound->cells);
        problem->rows[r].weight = read_count();
        total += problem->rows[r].weight;
    }
    check_loads(bound);
    return total;
}

static bool is_all_forbidden(const Cells *cells, const Runs *row) {
    for (size_t i = 0; i < row->count; i++)
        if (has_allowed(cells, row->at[i]))
            return false;
    return true;
}

void check_empty_row(const Instance *instance) {
    Bound bound = {0};
    read_cells(&bound.cells, instance);
    read_rows(&bound);
    require(bound.problem.row_count == 1 && is_all_forbidden(&bound.cells, bound.row_cells),
            "empty-row", "expected one row, all of whose cells are forbidden");
}

/* A cover with fewer pitches than claimed has at most `budget` stations besides the given ones. */
void check_lower_bound(const Instance *instance, size_t pitches) {
    Bound bound = {0};
    Hitting *problem = &bound.problem;
    read_cells(&bound.cells, instance);
    uint64_t total = read_rows(&bound);
    /* Each forced station in a core starts a pitch that counts. The proof is read all the same. */
    bool is_trivial = pitches <= instance->forced;
    uint64_t budget = is_trivial ? 0 : pitches - instance->forced - 1;
    bool is_outweighed = is_trivial || total > budget * problem->scale;
    expect_word("by");
    const char *method = read_word();
    if (strcmp(method, "weights") == 0) {
        require(is_outweighed, "weights", "the rows weigh too little for the claim");
        return;
    }
    require(strcmp(method, "clauses") == 0 || strcmp(method, "sweep") == 0, "syntax",
            "expected weights, clauses or sweep");
    /* If the weights alone suffice, the claim is true whatever the slack is taken to be. */
    problem->slack = is_outweighed ? 0 : budget * problem->scale - total;
    read_sites(&bound);
    if (strcmp(method, "clauses") == 0)
        check_clauses(problem);
    else
        check_sweep(problem);
}
