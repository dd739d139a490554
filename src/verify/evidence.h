/* The statements that belay-check has verified, as an oracle for the language.
 *
 * The checker prints each statement's subject as source, which belay reads like any other. belay
 * only finds the statements that are about the subject in hand. The checker answers every question
 * on them, so no comparison with a bound is made here. */
#ifndef BELAY_VERIFY_EVIDENCE_H
#define BELAY_VERIFY_EVIDENCE_H

#include "lang/program.h"

/* Sends one line to the checker, and gives its answer; unknown if that failed. */
typedef struct {
    Verdict (*ask)(void *context, const char *line);
    void *context;
} Examiner;

/* One verified statement. */
typedef struct {
    Subject subject; /* a pair of chains has terms, if only the plain ones */
    bool has_own_terms, is_about_segments;
    Slice words;        /* strings: what it says, and then a line for each of its terms */
    Slice lower_bounds; /* numbers: of the pitches, the moves and the segments */
    size_t k;           /* if its subject has a formula */
    uint64_t hash;      /* of its chains */
    size_t next;        /* the statement before it in its bucket, or NONE */
} Exhibit;

typedef struct {
    Examiner examiner;
    Program *program; /* that holds the subjects */
    Arena arena;
    VEC(Exhibit) exhibits;
    Indices buckets; /* by hash: the last statement, or NONE */
    size_t hits;     /* the questions so far whose curves some statement has */
    /* Leave a question open if no statement fits it, even one such as whether a count is negative.
     */
    bool needs_statement;
} Evidence;

/* Reads what `belay-check --answer` printed. Clear the evidence in any case. */
bool evidence_read(Evidence *evidence, RealPool *pool, const char *source, Examiner examiner,
                   Text *error);
void evidence_clear(Evidence *evidence);
/* Defined in oracle.c. The evidence must outlive it. */
Oracle evidence_oracle(Evidence *evidence);

/* Appends the statements that have these chains, in order. */
void evidence_find(Indices *found, const Evidence *evidence, const Subject *subject);
/* Whether one of those is about all else that the topic depends on, too. */
bool exhibit_fits(const Exhibit *exhibit, const Subject *subject, Topic topic);
/* Its sentence, and its terms on further lines. */
void exhibit_describe(Text *out, const Exhibit *exhibit);

#endif
