#include "hitting/classes.h"

#include "base/random.h"

/* Colours are hashes. A collision would only merge two classes or lose a constraint, and weights
 * are measured exactly before they are used. */
static void recolour(uint64_t *colours, const Lists *neighbours, const uint64_t *theirs,
                     bool forget) {
    for (size_t i = 0; i + 1 < neighbours->starts.len; i++) {
        uint64_t sum = forget ? 0 : random_scramble(~colours[i]);
        for (size_t k = neighbours->starts.at[i]; k < neighbours->starts.at[i + 1]; k++)
            sum += theirs[neighbours->at.at[k]];
        colours[i] = random_scramble(sum);
    }
}

/* Numbers the colours by first appearance, and lists where each first appears. */
static void number_colours(size_t *numbers, Indices *firsts, const uint64_t *colours,
                           size_t count) {
    size_t size = 2 * count + 1;
    size_t *table = mem_alloc(size, sizeof(size_t)); /* 1 + a colour's number, or 0 */
    firsts->len = 0;
    VEC_RESERVE(*firsts, 1);
    for (size_t i = 0; i < count; i++) {
        size_t probe = (size_t)(colours[i] % size);
        while (table[probe] && colours[firsts->at[table[probe] - 1]] != colours[i])
            probe = (probe + 1) % size;
        if (!table[probe]) {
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
    number_colours(classes->of_row, &classes->sites, classes->row_colours, m->rows.len);
    classes->count = classes->sites.len;
    recolour(classes->site_colours, &m->rows_of, classes->row_colours, true);
    number_colours(NULL, &classes->sites, classes->site_colours, m->cells.len);
}

void classes_init(Classes *classes, const Matrix *matrix, bool apart) {
    *classes = (Classes){.matrix = matrix,
                         .row_colours = mem_alloc(matrix->rows.len, sizeof(uint64_t)),
                         .site_colours = mem_alloc(matrix->cells.len, sizeof(uint64_t)),
                         .of_row = mem_alloc(matrix->rows.len, sizeof(size_t))};
    for (size_t row = 0; row < matrix->rows.len; row++)
        classes->row_colours[row] = random_scramble(apart ? row : 0);
    group(classes);
}

void classes_refine(Classes *classes, size_t steps) {
    for (size_t step = 0; step < steps; step++) {
        if (step > 0)
            recolour(classes->site_colours, &classes->matrix->rows_of, classes->row_colours, true);
        recolour(classes->row_colours, &classes->matrix->sites_of, classes->site_colours, false);
    }
    group(classes);
}

void classes_clear(Classes *classes) {
    mem_free(classes->row_colours);
    mem_free(classes->site_colours);
    mem_free(classes->of_row);
    VEC_CLEAR(classes->sites);
}
