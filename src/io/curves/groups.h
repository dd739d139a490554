/* The rows of a table, put into groups by their labels in some columns. */
#ifndef BELAY_IO_CURVES_GROUPS_H
#define BELAY_IO_CURVES_GROUPS_H

#include "io/curves/reading.h"

/* Rows that follow each other and have the same label, up to the next run's first row. */
typedef struct {
    const char *label;
    uint32_t length, first_row;
} LabelRun;

/* Of one column. The first starts at row 0. */
typedef VEC(LabelRun) LabelRuns;

/* By their labels. */
int runs_compare(const LabelRun *a, const LabelRun *b);

/* A group is known by its first row. */
typedef struct {
    size_t *of; /* by row; the caller frees it */
    size_t rows, count;
} Groups;

Groups groups_of_one(size_t rows);
/* Rows stay together if they have the same label too. */
Groups groups_refine(const Groups *coarse, const LabelRuns *runs);
/* The same, in place. */
void groups_narrow(Groups *groups, const LabelRuns *runs);
/* Each run becomes a group, even if its label was there before. */
void groups_split_at_runs(Groups *groups, const LabelRuns *runs);
/* Whether the rows of each group follow each other. */
bool groups_are_unbroken(const Groups *groups);
/* There is a vertex for each row. The groups become the curves, in the order of their first rows.
 */
void groups_gather(Reading *r, const Groups *groups);

#endif
