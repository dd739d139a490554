/* Refutations by unit propagation. Variables count from 0 here, and from 1 in a certificate. */
#ifndef BELAY_CHECK_LEMMAS_H
#define BELAY_CHECK_LEMMAS_H

#include "check/base/base.h"

/* Variable v has the literals 2v, that it is true, and 2v + 1, that it is false. */
static inline size_t positive_literal(size_t variable) {
    return 2 * variable;
}

static inline size_t negation_of(size_t literal) {
    return literal ^ 1;
}

static inline size_t variable_of(size_t literal) {
    return literal / 2;
}

static inline bool is_positive(size_t literal) {
    return literal % 2 == 0;
}

typedef struct Replay Replay;

/* The caller sets the first four fields. */
struct Replay {
    size_t variable_count;
    /* The letters that start a hint to the problem's own clauses, and how to apply one. */
    const char *letters;
    void (*apply_hint)(Replay *replay, char letter, size_t number);
    const void *problem;

    bool *is_true; /* by literal */
    List assumed;  /* the literals made true for the lemma in hand, to be taken back */
    bool conflict;
    List *lemmas;
    size_t proved;
};

void start_replay(Replay *replay);
size_t read_literal(size_t variable_count);
/* For the lemma in hand. */
void make_true(Replay *replay, size_t literal);
/* For every lemma from now on. */
void establish(Replay *replay, size_t literal);
/* One of the literals is true: a conflict if none can be, and that one if only one can. */
void apply_clause(Replay *replay, const List *literals);
/* Reads the lemmas, which must end in the empty one. */
void check_lemmas(Replay *replay);

#endif
