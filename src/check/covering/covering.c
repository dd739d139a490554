/* The checker finds the components itself. An upper bound cuts the chains into pieces, each under
 * one cell. A lower bound lists points of the chains: the components over one are a row, of which
 * every covering has one. */
#include "check/covering/covering.h"

#include "check/covering/components.h"
#include "check/hausdorff/hausdorff.h"
#include "check/hitting/hitting.h"

#define MAX_ROW_CELL_MILLIONS 100 /* in all rows together */

/* A piece within eps of an edge lies in the projection of the cell of its own edge and that one. */
static void check_upper(const Pair *pair, const Components *components, uint64_t k) {
    List edges[2] = {{0}, {0}};
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        check_near_pieces(pair, side, edges);
    bool *is_used = allocate(components->rows.count, sizeof(bool));
    size_t used = 0;
    for (size_t i = 0; i < edges[SIDE_P].count; i++) {
        size_t component =
            component_of(components, (size_t[]){edges[SIDE_P].at[i], edges[SIDE_Q].at[i]});
        assert(component != NONE); /* its cell has a free pair */
        if (!is_used[component])
            used++;
        is_used[component] = true;
    }
    require(used <= k, "covering-count", "the pieces lie under more than k components");
    discard(is_used);
}

typedef struct {
    const Pair *pair;
    Relation relation;
    const Components *components;
    size_t *entry_of; /* by component: its place in `rows_of`, counted from 1; or 0 */
    List *rows_of;    /* the rising rows of each site, and then of each other component in a row */
    size_t count;     /* of those lists */
    Hitting problem;
} Bound;

static void add_entry(Bound *b, size_t component) {
    b->rows_of = extend(b->rows_of, b->count, sizeof(List));
    b->rows_of[b->count++] = (List){0};
    if (component != NONE)
        b->entry_of[component] = b->count;
}

/* A cell with no free pair is a site in no row, and so is each but the last of a component's. */
static void read_sites(Bound *b) {
    const Chain *chains = b->pair->chains;
    Hitting *problem = &b->problem;
    expect_word("sites");
    problem->site_count = read_length();
    problem->loads = allocate(problem->site_count, sizeof(uint64_t));
    problem->in_order = allocate(problem->site_count, sizeof(size_t));
    for (size_t site = 0; site < problem->site_count; site++) {
        size_t edges[2];
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            edges[side] = read_index(edge_count(&chains[side]));
        add_entry(b, component_of(b->components, edges));
        problem->in_order[site] = site;
    }
}

static void add_to_row(Bound *b, size_t row, size_t component) {
    assert(component != NONE); /* its cell has a free pair */
    if (b->entry_of[component] == 0)
        add_entry(b, component);
    size_t entry = b->entry_of[component] - 1;
    assert(b->rows_of && entry < b->count);
    List *rows = &b->rows_of[entry];
    if (rows->count > 0 && rows->at[rows->count - 1] == row)
        return;
    list_add(rows, row);
    if (entry >= b->problem.site_count)
        return;
    list_add(&b->problem.rows[row].sites, entry);
    b->problem.loads[entry] += b->problem.rows[row].weight;
    require(b->problem.loads[entry] <= b->problem.scale, "covering-load",
            "the points under a site outweigh the scale");
}

/* Each free pair with this point is in a cell of the point's edge. At a vertex, either will do.
 * Returns how many cells were tried. */
static size_t read_row(Bound *b, size_t row) {
    int side = read_side(), across = other_side(side);
    const Chain *own = &b->pair->chains[side], *other = &b->pair->chains[across];
    Position at = read_position(own);
    b->problem.rows[row].weight = read_count();
    List near = edges_near(b->pair->eps.length, other, &at.point, &at.point);
    for (size_t i = 0; i < near.count; i++) {
        size_t edges[2];
        edges[side] = edge_at(own, &at);
        edges[across] = near.at[i];
        if (is_free_beside(&b->pair->eps, b->relation, &at.point, other, near.at[i]))
            add_to_row(b, row, component_of(b->components, edges));
    }
    discard(near.at);
    return near.count;
}

/* Returns whether a row has no site, so that no choice at all hits it. */
static bool read_rows(Bound *b, uint64_t *total) {
    Hitting *problem = &b->problem;
    expect_word("points");
    problem->row_count = read_length();
    expect_word("scale");
    problem->scale = read_count();
    problem->rows = allocate(problem->row_count, sizeof(Row));
    bool has_empty = false;
    for (size_t row = 0, cells = 0; row < problem->row_count; row++) {
        cells += read_row(b, row);
        if (cells > MAX_ROW_CELL_MILLIONS * MILLION)
            give_up(
                "the points are near more than " QUOTED_MILLIONS(MAX_ROW_CELL_MILLIONS) " edges");
        *total += problem->rows[row].weight;
        has_empty = has_empty || problem->rows[row].sites.count == 0;
    }
    return has_empty;
}

/* Both lists rise. */
static bool is_within(const List *part, const List *whole) {
    size_t found = 0;
    for (size_t i = 0; i < whole->count && found < part->count; i++)
        if (whole->at[i] == part->at[found])
            found++;
    return found == part->count;
}

/* A site that is in all the rows of another component serves as well as that. */
static void check_sites_suffice(const Bound *b) {
    for (size_t entry = b->problem.site_count; entry < b->count; entry++) {
        const List *rows = &b->rows_of[entry], *sites = &b->problem.rows[rows->at[0]].sites;
        bool gives_way = false;
        for (size_t i = 0; i < sites->count && !gives_way; i++)
            gives_way = is_within(rows, &b->rows_of[sites->at[i]]);
        require(gives_way, "covering-sites",
                "a component over a point is no site, and gives way to none");
    }
}

static void check_lower(Bound *b, uint64_t k) {
    Hitting *problem = &b->problem;
    uint64_t total = 0;
    b->entry_of = allocate(b->components->rows.count, sizeof(size_t));
    read_sites(b);
    bool has_empty = read_rows(b, &total);
    check_sites_suffice(b);
    /* No choice has more sites than there are, and so the product fits. */
    uint64_t budget = k < problem->site_count ? k : problem->site_count;
    bool is_outweighed = total > budget * problem->scale;
    problem->slack = is_outweighed ? 0 : budget * problem->scale - total;
    expect_word("by");
    if (accept_word("clauses")) {
        check_clauses(problem);
    } else if (accept_word("sweep")) {
        check_sweep(problem);
    } else {
        expect_word("weights");
        require(is_outweighed || has_empty, "covering-weights",
                "k components can carry the weights");
    }
    discard(b->entry_of);
}

void check_covering(const Pair *pair, uint64_t k, Relation relation) {
    Components components = find_components(pair, relation);
    if (relation == AT_MOST)
        check_upper(pair, &components, k);
    else
        check_lower(&(Bound){.pair = pair, .relation = relation, .components = &components}, k);
    discard_components(&components);
}
