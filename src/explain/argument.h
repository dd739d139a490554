/* What a person is told of a count of pitches: as much of its bounds as decides the question, with
 * named points, and with the rows as the lines of a table. */
#ifndef BELAY_EXPLAIN_ARGUMENT_H
#define BELAY_EXPLAIN_ARGUMENT_H

#include "certificate/writer.h"
#include "explain/premise.h"
#include "explain/spots.h"
#include "explain/stated.h"

/* A stretch of one chain, between two named points. */
typedef struct {
    int side;
    size_t from, to; /* their numbers */
    bool closed_from, closed_to;
} NamedSpan;

typedef VEC(NamedSpan) NamedSpans;

/* A line stands for one row, or for several that are alike. */
typedef struct {
    NamedSpans spans; /* those of the row's own chain come first */
    int side;         /* that chain */
    size_t
        lone_point; /* the named point that needs a centre, if the row has no interval; or NONE */
    uint64_t weight;
    bool is_mirrored; /* it also stands for the same with the colours exchanged */
    size_t count,
        step;     /* and for this many copies in all, whose points' numbers rise by the step */
    Indices rows; /* of the refutation, that it stands for */
} Line;

/* It must stay where it is. */
typedef struct {
    const Premise *premise;
    const Instance *instance;
    /* Only the parts that are needed. It borrows them, but for its cover and a shortened
     * refutation. */
    Solution shown;
    bool has_lower, owns_refutation;
    Stated stated; /* if the refutation has rows */
    Spots spots;
    VEC(Line) lines;
} Argument;

/* Whether the premise is one that an argument can be made for. */
bool argument_is_possible(const Premise *premise);
/* False if the numbers have a fault. Clear the argument in any case. */
bool argument_init(Argument *argument, const Premise *premise, const Deadline *deadline);
void argument_clear(Argument *argument);

/* Whether the count is said to differ from a number that lies within the bounds that are shown. */
bool argument_needs_wholeness(const Argument *argument);
/* The statement that belay-check must accept for the argument to hold. */
void argument_state(Statement *statement, const Argument *argument);

/* Of the cells from `first` to `last`, whose ends must be named. */
NamedSpan argument_span(const Argument *argument, Run cells);
/* These need a refutation with rows. */
Weights argument_weights(const Argument *argument);
/* What one station too few could carry beyond the rows' weight, and so what each must carry. */
uint64_t argument_slack(const Argument *argument);
uint64_t argument_least_load(const Argument *argument);
size_t argument_site_cell(const Argument *argument, size_t site);

#endif
