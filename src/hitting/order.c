#include "hitting/order.h"

enum { SMOOTHING_ROUNDS = 12 };

#define LEAST_GAIN 0.02

/* Appends the sites reachable from `start` through rows, breadth first, marking them with `mark`.
 */
static void explore(Indices *found, const Matrix *m, size_t start, size_t *site_marks,
                    size_t *row_marks, size_t mark) {
    site_marks[start] = mark;
    VEC_PUSH(*found, start);
    for (size_t next = found->len - 1; next < found->len; next++)
        for (size_t i = 0; i < lists_length(&m->rows_of, found->at[next]); i++) {
            size_t row = lists_get(&m->rows_of, found->at[next])[i];
            for (size_t j = 0; row_marks[row] != mark && j < lists_length(&m->sites_of, row); j++) {
                size_t site = lists_get(&m->sites_of, row)[j];
                if (site_marks[site] != mark)
                    VEC_PUSH(*found, site);
                site_marks[site] = mark;
            }
            row_marks[row] = mark;
        }
}

/* Each connected part, breadth first from a site that is far from its first. */
static void order_by_distance(Indices *order, const Matrix *m) {
    size_t *site_marks = mem_alloc(m->cells.len, sizeof(size_t));
    size_t *row_marks = mem_alloc(m->rows.len, sizeof(size_t));
    for (size_t site = 0; site < m->cells.len; site++) {
        if (site_marks[site])
            continue;
        size_t done = order->len;
        explore(order, m, site, site_marks, row_marks, 1);
        size_t far = VEC_LAST(*order);
        order->len = done;
        explore(order, m, far, site_marks, row_marks, 2);
    }
    mem_free(site_marks);
    mem_free(row_marks);
}

typedef struct {
    double key;
    size_t site;
} Keyed;

static int compare_keys(const void *left, const void *right) {
    const Keyed *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->site > b->site) - (a->site < b->site);
}

/* Moves each site to the mean of its rows' middles. Returns the sum of the squared numbers of open
 * rows in the order as it was. */
static double smooth(Keyed *keyed, const Matrix *m) {
    size_t count = m->cells.len;
    size_t *place = mem_alloc(count, sizeof(size_t));
    double *middles = mem_alloc(m->rows.len, sizeof(double));
    double *opened = mem_alloc(count, sizeof(double));
    for (size_t i = 0; i < count; i++)
        place[keyed[i].site] = i;
    for (size_t row = 0; row < m->rows.len; row++) {
        size_t first = count - 1, last = 0;
        for (size_t j = 0; j < lists_length(&m->sites_of, row); j++) {
            first = MIN_OF(first, place[lists_get(&m->sites_of, row)[j]]);
            last = MAX_OF(last, place[lists_get(&m->sites_of, row)[j]]);
        }
        middles[row] = (double)(first + last) / 2;
        opened[first]++;
        opened[last]--;
    }
    double cost = 0, open = 0;
    for (size_t i = 0; i < count; i++) {
        open += opened[i];
        cost += open * open;
        size_t rows = lists_length(&m->rows_of, keyed[i].site);
        keyed[i].key = 0;
        for (size_t j = 0; j < rows; j++)
            keyed[i].key += middles[lists_get(&m->rows_of, keyed[i].site)[j]] / (double)rows;
    }
    mem_sort(keyed, count, sizeof *keyed, compare_keys);
    mem_free(place);
    mem_free(middles);
    mem_free(opened);
    return cost;
}

void order_sites(Indices *order, const Matrix *matrix) {
    size_t count = matrix->cells.len;
    order->len = 0;
    order_by_distance(order, matrix);
    Keyed *keyed = mem_alloc(count, sizeof(Keyed));
    for (size_t i = 0; i < count; i++)
        keyed[i].site = order->at[i];
    double least = INFINITY;
    for (int round = 0; count > 0 && round < SMOOTHING_ROUNDS; round++) {
        Keyed *before = mem_copy(keyed, count, sizeof(Keyed));
        double cost = smooth(keyed, matrix);
        for (size_t i = 0; cost < least && i < count; i++)
            order->at[i] = before[i].site;
        mem_free(before);
        if (cost > least * (1 - LEAST_GAIN))
            break;
        least = cost;
    }
    mem_free(keyed);
}
