#include "number/table.h"

#include <assert.h>
#include <stdlib.h>

#include "number/field.h"
#include "number/format.h"

void real_table_add(RealTable *table, Real x) {
    if (x->kind == NODE_FIELD)
        table->field = field_join(x->pool, table->field, x->field);
    if (x->kind != NODE_SURD)
        return;
    real_table_add(table, x->a);
    real_table_add(table, x->b);
    size_t serial = x->radical->data->serial;
    while (table->seen.len <= serial)
        VEC_PUSH(table->seen, false);
    if (!table->seen.at[serial]) {
        table->seen.at[serial] = true;
        VEC_PUSH(table->radicals, x->radical);
        real_table_add(table, x->radical->radicand);
    }
}

static int compare_radicals(const void *left, const void *right) {
    return node_radical_order(*(const Real *)left, *(const Real *)right);
}

void real_table_define(Text *out, RealTable *table) {
    if (table->field) {
        const fmpq_poly_struct *modulus = table->field->modulus;
        text_printf(out, "field %ld", (long)fmpq_poly_degree(modulus));
        for (slong i = 0; i < fmpq_poly_length(modulus); i++) {
            const fmpq coefficient = {.num = fmpq_poly_numref(modulus)[i], .den = 1};
            text_put(out, " ");
            format_fmpq(out, &coefficient);
        }
        text_printf(out, " root %ld\n", (long)field_root_index(table->field));
    }
    /* In this order, each radicand has only roots that are defined before it. */
    VEC_SORT(table->radicals, compare_radicals);
    for (size_t i = 0; i < table->radicals.len; i++) {
        text_printf(out, "sqrt r%zu ", i + 1);
        real_table_write(out, table, table->radicals.at[i]->radicand);
        text_put(out, "\n");
    }
}

/* Writes the terms of x * factors into a number that begins at `start`. */
static void write_terms(Text *out, size_t start, const RealTable *table, Real x, Text *factors) {
    if (x->kind == NODE_SURD) {
        write_terms(out, start, table, x->a, factors);
        const Real *found = bsearch(&x->radical, table->radicals.at, table->radicals.len,
                                    sizeof(Real), compare_radicals);
        assert(found); /* x was added before the definitions were written */
        size_t length = factors->len;
        text_printf(factors, "*r%td", found - table->radicals.at + 1);
        write_terms(out, start, table, x->b, factors);
        text_truncate(factors, length);
        return;
    }
    fmpq_poly_t leaf;
    fmpq_t coefficient;
    fmpq_poly_init(leaf);
    fmpq_init(coefficient);
    field_lift(leaf, x, table->field);
    for (slong power = 0; power < fmpq_poly_length(leaf); power++) {
        fmpq_poly_get_coeff_fmpq(coefficient, leaf, power);
        if (fmpq_is_zero(coefficient))
            continue;
        if (out->len > start && fmpq_sgn(coefficient) > 0)
            text_put(out, "+");
        format_fmpq(out, coefficient);
        if (power > 0)
            text_printf(out, "*t%ld", (long)power);
        text_put(out, text_string(factors));
    }
    fmpq_poly_clear(leaf);
    fmpq_clear(coefficient);
}

void real_table_write(Text *out, const RealTable *table, Real x) {
    Text factors = {0};
    size_t start = out->len;
    write_terms(out, start, table, x, &factors);
    if (out->len == start)
        text_put(out, "0");
    text_clear(&factors);
}

void real_table_clear(RealTable *table) {
    VEC_CLEAR(table->radicals);
    VEC_CLEAR(table->seen);
}
