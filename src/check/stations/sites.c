/* Sites are the cells that the rest of a proof considers. A station in any other cell must be able
 * to move to a site without leaving a row. */
#include "check/stations/cells.h"

enum { MAX_ENTRIES = 1 << 26 }; /* the sites of all rows together */

/* Each cell that may hold a station and is in some row must reach a site, on one side or the other,
 * without passing the end of a run. A run that is all forbidden holds no station, so none can
 * leave it, and it is not counted. */
static void check_sites_suffice(const Bound *bound, const bool *is_site) {
    size_t count = bound->cells.cell_count;
    /* By cell: the runs that start there, and those whose last cell is the one before. */
    size_t *starting = allocate(count + 1, sizeof(size_t));
    size_t *ended = allocate(count + 1, sizeof(size_t));
    bool *settled = allocate(count, sizeof(bool));
    for (size_t r = 0; r < bound->problem.row_count; r++)
        for (size_t i = 0; i < bound->row_cells[r].count; i++) {
            Run run = bound->row_cells[r].at[i];
            if (has_allowed(&bound->cells, run)) {
                starting[run.first]++;
                ended[run.beyond]++;
            }
        }
    /* A cell gives way to the one before it if no run starts at it. */
    bool reaches = false;
    size_t runs = 0; /* through the cell */
    for (size_t cell = 0; cell < count; cell++) {
        runs = runs + starting[cell] - ended[cell];
        reaches = is_site[cell] || (reaches && starting[cell] == 0);
        settled[cell] = reaches || runs == 0 || is_forbidden(bound->cells.terms[cell]);
    }
    /* It gives way to the one after it if no run ends at it. */
    reaches = false;
    for (size_t cell = count; cell-- > 0;) {
        reaches = is_site[cell] || (reaches && ended[cell + 1] == 0);
        require(reaches || settled[cell], "sites-suffice",
                "a cell that is no site has rows that the sites beside it lack");
    }
    discard(starting);
    discard(ended);
    discard(settled);
}

/* `sites_before` counts, for each cell, the sites in earlier ones. */
static void fill_rows(Bound *bound, const size_t *sites_before) {
    Hitting *problem = &bound->problem;
    uint64_t entries = 0;
    for (size_t r = 0; r < problem->row_count; r++)
        for (size_t i = 0; i < bound->row_cells[r].count; i++) {
            Run run = bound->row_cells[r].at[i];
            entries += sites_before[run.beyond] - sites_before[run.first];
        }
    if (entries > MAX_ENTRIES)
        give_up("the rows hold too many sites");
    for (size_t r = 0; r < problem->row_count; r++)
        for (size_t i = 0; i < bound->row_cells[r].count; i++) {
            Run run = bound->row_cells[r].at[i];
            for (size_t rank = sites_before[run.first]; rank < sites_before[run.beyond]; rank++)
                list_add(&problem->rows[r].sites, problem->in_order[rank]);
        }
}

void read_sites(Bound *bound) {
    Hitting *problem = &bound->problem;
    const Run *on_chain = bound->cells.on_chain;
    size_t cell_count = bound->cells.cell_count;
    expect_word("sites");
    problem->site_count = read_length();
    problem->loads = allocate(problem->site_count, sizeof(uint64_t));
    problem->in_order = allocate(problem->site_count, sizeof(size_t));
    bool *is_site = allocate(cell_count, sizeof(bool));
    size_t *site_in = allocate(cell_count, sizeof(size_t));
    for (size_t site = 0; site < problem->site_count; site++) {
        int side = read_side();
        size_t cell = on_chain[side].first + read_count();
        require(cell < on_chain[side].beyond, "sites", "there is no such cell");
        require(!is_forbidden(bound->cells.terms[cell]), "sites", "a site is forbidden");
        require(!is_site[cell], "sites", "a cell is listed twice");
        is_site[cell] = true;
        site_in[cell] = site;
        problem->loads[site] = bound->loads[cell];
    }
    check_sites_suffice(bound, is_site);

    size_t *sites_before = allocate(cell_count + 1, sizeof(size_t));
    for (size_t cell = 0, rank = 0; cell < cell_count; cell++) {
        if (is_site[cell])
            problem->in_order[rank++] = site_in[cell];
        sites_before[cell + 1] = rank;
    }
    fill_rows(bound, sites_before);
    discard(is_site);
    discard(site_in);
    discard(sites_before);
}
