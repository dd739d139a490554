/* Sites are the cells that the rest of a proof considers. A station in any other cell must be able
 * to move to a site without leaving a row. */
#include <stdlib.h>

#include "check/check.h"

enum { MAX_ENTRIES = 1 << 26 };

/* Each cell that may hold a station and is in some row must reach a site, on one side or the other,
 * without passing the end of a run. */
static void check_sites_suffice(const Bound *bound, const size_t *sites_before) {
    size_t count = bound->cells.first_cell[2];
    size_t *starting = allocate(count + 1, sizeof(size_t)),
           *ended = allocate(count + 1, sizeof(size_t));
    bool *settled = allocate(count, sizeof(bool));
    for (size_t r = 0; r < bound->row_count; r++)
        for (size_t i = 0; i < bound->rows[r].cells.count; i++) {
            Run run = bound->rows[r].cells.at[i];
            starting[run.first] += has_allowed(&bound->cells, run);
            ended[run.beyond] += has_allowed(&bound->cells, run);
        }
    bool reaches = false;
    for (size_t cell = 0, runs = 0; cell < count; cell++) {
        runs = runs + starting[cell] - ended[cell];
        reaches = sites_before[cell + 1] > sites_before[cell] || (reaches && starting[cell] == 0);
        settled[cell] = reaches || runs == 0 || is_forbidden(bound->cells.terms[cell]);
    }
    reaches = false;
    for (size_t cell = count; cell-- > 0;) {
        reaches = sites_before[cell + 1] > sites_before[cell] || (reaches && ended[cell + 1] == 0);
        require(reaches || settled[cell], "sites-suffice",
                "a cell that is no site has rows that the sites beside it lack");
    }
    free(starting);
    free(ended);
    free(settled);
}

void read_sites(Bound *bound) {
    const size_t *first_cell = bound->cells.first_cell;
    expect_word("sites");
    bound->site_count = read_length();
    bound->site_cells = allocate(bound->site_count, sizeof(size_t));
    bound->by_cell = allocate(bound->site_count, sizeof(size_t));
    size_t *sites_before = allocate(first_cell[2] + 1, sizeof(size_t));
    for (size_t site = 0; site < bound->site_count; site++) {
        int side = read_side();
        size_t cell = bound->site_cells[site] = first_cell[side] + read_count();
        require(cell < first_cell[side + 1], "sites", "there is no such cell");
        require(!is_forbidden(bound->cells.terms[cell]), "sites", "a site is forbidden");
        require(sites_before[cell + 1]++ == 0, "sites", "a cell is listed twice");
    }
    for (size_t cell = 0; cell < first_cell[2]; cell++)
        sites_before[cell + 1] += sites_before[cell];
    for (size_t site = 0; site < bound->site_count; site++)
        bound->by_cell[sites_before[bound->site_cells[site]]] = site;
    check_sites_suffice(bound, sites_before);

    uint64_t entries = 0;
    for (size_t r = 0; r < bound->row_count; r++)
        for (size_t i = 0; i < bound->rows[r].cells.count; i++)
            entries += sites_before[bound->rows[r].cells.at[i].beyond] -
                       sites_before[bound->rows[r].cells.at[i].first];
    if (entries > MAX_ENTRIES)
        give_up("the rows hold too many sites");
    for (size_t r = 0; r < bound->row_count; r++) {
        Row *row = &bound->rows[r];
        for (size_t i = 0; i < row->cells.count; i++)
            for (size_t k = sites_before[row->cells.at[i].first];
                 k < sites_before[row->cells.at[i].beyond]; k++)
                list_add(&row->sites, bound->by_cell[k]);
    }
    free(sites_before);
}
