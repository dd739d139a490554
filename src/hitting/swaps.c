/* The search starts from a greedy choice, cut down to the budget. Each swap gives up the site that
 * is missed least, and takes the best site of some row that is not hit. Rows grow more urgent for
 * as long as they are not hit, which leads the search out of a dead end. */
#include "hitting/swaps.h"

#include "base/random.h"

/* More notices the deadline later, and fewer spends more time on reading the clock. */
enum { SWAPS_PER_CLOCK = 256 };

typedef struct {
    const Matrix *matrix;
    Indices chosen, open; /* sites, and the rows that none of them hits */
    /* By row: its place in `open`, how many chosen sites it has, their sum, and its urgency. */
    size_t *place, *hits, *sum, *urgency;
    /* By site: the urgency of the rows that it would be the first to hit, or if it is chosen, that
     * only it hits; and the time at which it last changed. */
    size_t *worth, *changed;
    size_t time, work;
} Swaps;

/* The row has become open, or has stopped being so. Either way it counts for `site` as before. */
static void tell_rivals(Swaps *s, size_t row, size_t site, bool is_open) {
    IndexView rivals = matrix_sites_of(s->matrix, row);
    for (size_t i = 0; i < rivals.len; i++) {
        size_t *worth = &s->worth[rivals.at[i]];
        if (rivals.at[i] != site)
            *worth = is_open ? *worth + s->urgency[row] : *worth - s->urgency[row];
    }
    s->work += rivals.len;
}

static void open_row(Swaps *s, size_t row, size_t site) {
    s->place[row] = s->open.len;
    VEC_PUSH(s->open, row);
    tell_rivals(s, row, site, true);
}

static void close_row(Swaps *s, size_t row, size_t site) {
    size_t last = s->open.at[--s->open.len];
    s->open.at[s->place[row]] = last;
    s->place[last] = s->place[row];
    tell_rivals(s, row, site, false);
}

/* The greater worth is the better one to take, and the lesser to give up; or else the older. */
static bool is_better(const Swaps *s, size_t a, size_t b, bool to_take) {
    if (s->worth[a] != s->worth[b])
        return (s->worth[a] > s->worth[b]) == to_take;
    return s->changed[a] < s->changed[b];
}

/* Takes the best site of an open row, which is `barred` only if there is no other. */
static size_t take(Swaps *s, size_t wanting, size_t barred) {
    IndexView sites = matrix_sites_of(s->matrix, wanting);
    size_t site = sites.at[0];
    for (size_t i = 1; i < sites.len; i++)
        if (sites.at[i] != barred && (site == barred || is_better(s, sites.at[i], site, true)))
            site = sites.at[i];
    VEC_PUSH(s->chosen, site);
    s->changed[site] = ++s->time;
    IndexView rows = matrix_rows_of(s->matrix, site);
    for (size_t i = 0; i < rows.len; i++) {
        size_t row = rows.at[i];
        if (s->hits[row] == 0)
            close_row(s, row, site);
        if (s->hits[row] == 1) /* the sum is then its only site */
            s->worth[s->sum[row]] -= s->urgency[row];
        s->hits[row]++;
        s->sum[row] += site;
    }
    return site;
}

/* Gives up the chosen site that is missed least, which is `barred` only if there is no other. */
static size_t give_up(Swaps *s, size_t barred) {
    size_t *chosen = s->chosen.at, best = 0;
    for (size_t i = 1; i < s->chosen.len; i++)
        if (chosen[i] != barred &&
            (chosen[best] == barred || is_better(s, chosen[i], chosen[best], false)))
            best = i;
    s->work += s->chosen.len;
    size_t site = chosen[best];
    chosen[best] = chosen[--s->chosen.len];
    s->changed[site] = ++s->time;
    IndexView rows = matrix_rows_of(s->matrix, site);
    for (size_t i = 0; i < rows.len; i++) {
        size_t row = rows.at[i];
        s->hits[row]--;
        s->sum[row] -= site;
        if (s->hits[row] == 0)
            open_row(s, row, site);
        if (s->hits[row] == 1)
            s->worth[s->sum[row]] += s->urgency[row];
    }
    return site;
}

static void urge_open_rows(Swaps *s) {
    for (size_t i = 0; i < s->open.len; i++) {
        IndexView sites = matrix_sites_of(s->matrix, s->open.at[i]);
        s->urgency[s->open.at[i]]++;
        for (size_t j = 0; j < sites.len; j++)
            s->worth[sites.at[j]]++;
        s->work += sites.len;
    }
}

static void search(Swaps *s, size_t budget, size_t work, const Deadline *deadline) {
    for (size_t row = 0; row < matrix_row_count(s->matrix); row++)
        if (s->hits[row] == 0)
            take(s, row, NONE);
    s->work = 0;
    while (s->chosen.len > budget && s->work < work)
        give_up(s, NONE);
    Random random = {0};
    size_t newest = NONE;
    for (size_t swap = 0; s->open.len > 0 && s->chosen.len > 0 && s->work < work; swap++) {
        if (swap % SWAPS_PER_CLOCK == 0 && deadline_passed(deadline))
            return;
        size_t dropped = give_up(s, newest);
        newest = take(s, s->open.at[random_int(&random, 0, (int)s->open.len - 1)], dropped);
        urge_open_rows(s);
    }
}

bool swaps_find(Indices *cells, const Matrix *matrix, size_t budget, size_t work,
                const Deadline *deadline) {
    size_t rows = matrix_row_count(matrix), sites = matrix_site_count(matrix);
    Swaps s = {.matrix = matrix,
               .place = mem_alloc(rows, sizeof(size_t)),
               .hits = mem_alloc(rows, sizeof(size_t)),
               .sum = mem_alloc(rows, sizeof(size_t)),
               .urgency = mem_alloc(rows, sizeof(size_t)),
               .worth = mem_alloc(sites, sizeof(size_t)),
               .changed = mem_alloc(sites, sizeof(size_t))};
    for (size_t row = 0; row < rows; row++) {
        s.urgency[row] = 1;
        open_row(&s, row, NONE);
    }
    search(&s, budget, work, deadline);
    bool found = s.open.len == 0 && s.chosen.len <= budget;
    for (size_t i = 0; found && i < s.chosen.len; i++)
        VEC_PUSH(*cells, matrix_cell_of_site(matrix, s.chosen.at[i]));
    size_t *const arrays[] = {s.place, s.hits, s.sum, s.urgency, s.worth, s.changed};
    for (size_t i = 0; i < COUNT_OF(arrays); i++)
        mem_free(arrays[i]);
    VEC_CLEAR(s.chosen);
    VEC_CLEAR(s.open);
    return found;
}
