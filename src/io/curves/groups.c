#include "io/curves/groups.h"

#include <assert.h>
#include <string.h>

int runs_compare(const LabelRun *a, const LabelRun *b) {
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->label, b->label, a->length);
}

/* Of rows that follow each other and are in one group. */
typedef struct {
    LabelRun run;
    size_t group, end;
} RowSpan;

static int compare_spans(const void *left, const void *right) {
    const RowSpan *a = left, *b = right;
    if (a->group != b->group)
        return a->group < b->group ? -1 : 1;
    int order = runs_compare(&a->run, &b->run);
    if (order != 0 || a->run.first_row == b->run.first_row)
        return order;
    return a->run.first_row < b->run.first_row ? -1 : 1;
}

Groups groups_of_one(size_t rows) {
    return (Groups){.of = mem_alloc(rows, sizeof(size_t)), .rows = rows, .count = 1};
}

Groups groups_refine(const Groups *coarse, const LabelRuns *runs) {
    VEC(RowSpan) all = {0};
    for (size_t row = 0, run = 0; row < coarse->rows; row++) {
        bool starts_run = run < runs->len && runs->at[run].first_row == row;
        if (starts_run)
            run++;
        if (starts_run || all.len == 0 || coarse->of[row] != coarse->of[row - 1]) {
            VEC_PUSH(all, (RowSpan){.run = runs->at[run - 1], .group = coarse->of[row]});
            VEC_LAST(all).run.first_row = (uint32_t)row;
        }
        VEC_LAST(all).end = row + 1;
    }
    VEC_SORT(all, compare_spans);
    Groups fine = {.of = mem_alloc(coarse->rows, sizeof(size_t)), .rows = coarse->rows};
    for (size_t i = 0, first = 0; i < all.len; i++) {
        const RowSpan *s = &all.at[i];
        if (i == 0 || s->group != s[-1].group || runs_compare(&s->run, &s[-1].run) != 0) {
            first = s->run.first_row;
            fine.count++;
        }
        for (size_t row = s->run.first_row; row < s->end; row++)
            fine.of[row] = first;
    }
    VEC_CLEAR(all);
    return fine;
}

void groups_narrow(Groups *groups, const LabelRuns *runs) {
    Groups fine = groups_refine(groups, runs);
    mem_free(groups->of);
    *groups = fine;
}

void groups_split_at_runs(Groups *groups, const LabelRuns *runs) {
    for (size_t row = 0, run = 0; row < groups->rows; row++) {
        if (run + 1 < runs->len && runs->at[run + 1].first_row == row)
            run++;
        groups->of[row] = runs->at[run].first_row;
    }
    groups->count = runs->len;
}

bool groups_are_unbroken(const Groups *groups) {
    for (size_t row = 1; row < groups->rows; row++)
        if (groups->of[row] != groups->of[row - 1] && groups->of[row] != row)
            return false;
    return true;
}

void groups_gather(Reading *r, const Groups *groups) {
    assert(r->vertices.len == groups->rows && r->ends.len == 0);
    size_t *next =
        mem_alloc(groups->rows, sizeof(size_t)); /* by group: its size, then its next place */
    for (size_t row = 0; row < groups->rows; row++)
        next[groups->of[row]]++;
    for (size_t group = 0, end = 0; group < groups->rows; group++) {
        size_t size = next[group];
        next[group] = end;
        end += size;
        if (size > 0)
            VEC_PUSH(r->ends, end);
    }
    Point *by_row = mem_copy(r->vertices.at, groups->rows, sizeof(Point));
    for (size_t row = 0; row < groups->rows; row++)
        r->vertices.at[next[groups->of[row]]++] = by_row[row];
    mem_free(by_row);
    mem_free(next);
}
