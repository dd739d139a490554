#include "hitting/classes.h"

#include "base/random.h"

/* Colours are hashes. A collision would only merge two classes or lose a constraint, and weights
 * are measured exactly before they are used. A sum does not depend on the order of the neighbours.
 */
static uint64_t sum_of_colours(const uint64_t *colours, IndexView neighbours) {
    uint64_t sum = 0;
    for (size_t i = 0; i < neighbours.len; i++)
        sum += colours[neighbours.at[i]];
    return sum;
}

/* Two sites with the same classes of rows give the same constraint, whatever they were before. */
static void recolour_sites(Classes *classes) {
    const Matrix *m = classes->matrix;
    for (size_t site = 0; site < matrix_site_count(m); site++)
        classes->site_colours[site] =
            random_scramble(sum_of_colours(classes->row_colours, matrix_rows_of(m, site)));
}

/* A row's old colour goes into its new one, so classes only ever split. */
static void recolour_rows(Classes *classes) {
    const Matrix *m = classes->matrix;
    for (size_t row = 0; row < matrix_row_count(m); row++)
        classes->row_colours[row] =
            random_scramble(random_scramble(~classes->row_colours[row]) +
                            sum_of_colours(classes->site_colours, matrix_sites_of(m, row)));
}

/* Lists where each colour first appears. `numbers`, unless it is NULL, gets for each item the place
 * of its colour in that list. */
static void number_colours(size_t *numbers, Indices *firsts, const uint64_t *colours,
                           size_t count) {
    size_t size = 2 * count + 1;
    size_t *table = mem_alloc(size, sizeof(size_t)); /* 1 + a colour's number, or 0 */
    firsts->len = 0;
    VEC_RESERVE(*firsts, 1);
    for (size_t i = 0; i < count; i++) {
        size_t probe = (size_t)(colours[i] % size);
        while (table[probe] > 0 && colours[firsts->at[table[probe] - 1]] != colours[i])
            probe = (probe + 1) % size;
        if (table[probe] == 0) {
            VEC_PUSH(*firsts, i);
            table[probe] = firsts->len;
        }
        if (numbers)
            numbers[i] = table[probe] - 1;
    }
    mem_free(table);
}

static void group(Classes *classes) {
    const Matrix *m = classes->matrix;
    Indices first_rows = {0};
    number_colours(classes->of_row, &first_rows, classes->row_colours, matrix_row_count(m));
    classes->count = first_rows.len;
    VEC_CLEAR(first_rows);
    recolour_sites(classes);
    number_colours(NULL, &classes->sites, classes->site_colours, matrix_site_count(m));
}

static Classes classes_of(const Matrix *m) {
    return (Classes){.matrix = m,
                     .row_colours = mem_alloc(matrix_row_count(m), sizeof(uint64_t)),
                     .site_colours = mem_alloc(matrix_site_count(m), sizeof(uint64_t)),
                     .of_row = mem_alloc(matrix_row_count(m), sizeof(size_t))};
}

void classes_init_apart(Classes *classes, const Matrix *matrix) {
    *classes = classes_of(matrix);
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        classes->row_colours[row] = random_scramble(row);
    group(classes);
}

void classes_init_alike(Classes *classes, const Matrix *matrix) {
    *classes = classes_of(matrix);
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        classes->row_colours[row] = random_scramble(0);
    group(classes);
}

/* The sites' colours are up to date on entry, as grouping leaves them so. */
void classes_refine(Classes *classes, size_t steps) {
    for (size_t step = 0; step < steps; step++) {
        if (step > 0)
            recolour_sites(classes);
        recolour_rows(classes);
    }
    group(classes);
}

void classes_clear(Classes *classes) {
    mem_free(classes->row_colours);
    mem_free(classes->site_colours);
    mem_free(classes->of_row);
    VEC_CLEAR(classes->sites);
}
