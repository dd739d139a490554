#include "hitting/order.h"

#include <math.h>

/* A round costs a pass over the matrix and a sort, and may make the sweep's table much smaller. It
 * must cut the cost by the second share for another to follow. */
enum { SMOOTHING_ROUNDS = 12 };
#define LEAST_GAIN 0.02

/* Each connected part is explored twice. */
typedef enum { UNSEEN, SEEN_ONCE, SEEN_TWICE } Mark;

typedef struct {
    const Matrix *matrix;
    Mark *site_marks, *row_marks;
} Explorer;

static void visit_site(Indices *found, const Explorer *e, size_t site, Mark mark) {
    if (e->site_marks[site] == mark)
        return;
    e->site_marks[site] = mark;
    VEC_PUSH(*found, site);
}

/* Appends the sites that are reachable from `start` through rows, breadth first. */
static void explore(Indices *found, const Explorer *e, size_t start, Mark mark) {
    size_t next = found->len;
    visit_site(found, e, start, mark);
    for (; next < found->len; next++) {
        IndexView rows = matrix_rows_of(e->matrix, found->at[next]);
        for (size_t i = 0; i < rows.len; i++) {
            if (e->row_marks[rows.at[i]] == mark)
                continue;
            e->row_marks[rows.at[i]] = mark;
            IndexView sites = matrix_sites_of(e->matrix, rows.at[i]);
            for (size_t j = 0; j < sites.len; j++)
                visit_site(found, e, sites.at[j], mark);
        }
    }
}

/* The site that is found last lies at an end of its part, so a second search from there runs along
 * the part in one direction, and not outward in two. */
static void order_by_distance(Indices *order, const Matrix *m) {
    Explorer e = {.matrix = m,
                  .site_marks = mem_alloc(matrix_site_count(m), sizeof(Mark)),
                  .row_marks = mem_alloc(matrix_row_count(m), sizeof(Mark))};
    for (size_t site = 0; site < matrix_site_count(m); site++) {
        if (e.site_marks[site] != UNSEEN)
            continue;
        size_t done = order->len;
        explore(order, &e, site, SEEN_ONCE);
        size_t far = VEC_LAST(*order);
        order->len = done;
        explore(order, &e, far, SEEN_TWICE);
    }
    mem_free(e.site_marks);
    mem_free(e.row_marks);
}

typedef struct {
    double key;
    size_t site;
} Keyed;

static int compare_keys(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (a->site != b->site)
        return a->site < b->site ? -1 : 1;
    return 0;
}

/* Gives each row the middle of its places in the order. Returns the cost of the order: the sum of
 * the squared numbers of open rows. */
static double find_middles(double *middles, const Keyed *keyed, const Matrix *m) {
    size_t count = matrix_site_count(m);
    size_t *place = mem_alloc(count, sizeof(size_t));
    double *change = mem_alloc(count, sizeof(double)); /* by place, in the number of open rows */
    for (size_t i = 0; i < count; i++)
        place[keyed[i].site] = i;
    for (size_t row = 0; row < matrix_row_count(m); row++) {
        IndexView sites = matrix_sites_of(m, row);
        size_t first = count - 1, last = 0;
        for (size_t j = 0; j < sites.len; j++) {
            first = MIN_OF(first, place[sites.at[j]]);
            last = MAX_OF(last, place[sites.at[j]]);
        }
        middles[row] = (double)(first + last) / 2;
        change[first]++;
        change[last]--;
    }
    double cost = 0, open = 0;
    for (size_t i = 0; i < count; i++) {
        open += change[i];
        cost += open * open;
    }
    mem_free(place);
    mem_free(change);
    return cost;
}

/* Moves each site to the mean of its rows' middles, which draws the sites of a row together. */
static void smooth(Keyed *keyed, const double *middles, const Matrix *m) {
    for (size_t i = 0; i < matrix_site_count(m); i++) {
        IndexView rows = matrix_rows_of(m, keyed[i].site);
        keyed[i].key = 0;
        for (size_t j = 0; j < rows.len; j++)
            keyed[i].key += middles[rows.at[j]] / (double)rows.len;
    }
    mem_sort(keyed, matrix_site_count(m), sizeof *keyed, compare_keys);
}

void order_sites(Indices *order, const Matrix *matrix) {
    size_t count = matrix_site_count(matrix);
    order->len = 0;
    order_by_distance(order, matrix);
    assert(order->len == count);
    if (count == 0)
        return;
    Keyed *keyed = mem_alloc(count, sizeof(Keyed));
    double *middles = mem_alloc(matrix_row_count(matrix), sizeof(double));
    for (size_t i = 0; i < count; i++)
        keyed[i].site = order->at[i];
    double least = INFINITY;
    for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
        double cost = find_middles(middles, keyed, matrix);
        if (cost < least)
            for (size_t i = 0; i < count; i++)
                order->at[i] = keyed[i].site;
        if (cost > least * (1 - LEAST_GAIN))
            break;
        least = cost;
        smooth(keyed, middles, matrix);
    }
    mem_free(keyed);
    mem_free(middles);
}
