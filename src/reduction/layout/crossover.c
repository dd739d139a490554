/* A *signal* is a literal that implies one of the formula's. The signals that are still needed wait
 * on two stacks, one for each side of the axis, as arcs that will end further right. Together the
 * stacks are a tape, with the newest variable between them. A clause is a signal too: it travels
 * along the tape, takes in its literals, and crosses every signal that goes on. Signals only ever
 * imply, which halves the usual crossover. */
#include "reduction/layout/crossover.h"

#include <stdlib.h>

/* Clauses are taken cheapest first, from among this many. */
enum { LOOKAHEAD = 64 };

typedef struct {
    int literal; /* over places */
    int implies; /* over the formula's variables */
} Signal;

typedef VEC(Signal) Signals;

typedef struct {
    Layout *layout;
    Signals stacks[2]; /* above, and below */
    size_t *uses;      /* by literal: the clauses that still need it */
    bool *placed;      /* by variable */
    bool *wanted;      /* by literal: for the clause in hand */
    size_t source;
} Tape;

static size_t slot(int literal) {
    return 2 * (size_t)abs(literal) + (literal < 0);
}

static void add(Tape *t, int stack, int a, int b, int c) {
    layout_add_clause(t->layout, a, b, c, stack ? BELOW : ABOVE, t->source);
}

static int fresh(Tape *t) {
    return layout_add_variable(t->layout, 0);
}

/* A literal of the newest variable, which both sides can reach, that implies one on a stack's top.
 */
static int renew(Tape *t, int stack, int literal) {
    if ((size_t)abs(literal) == t->layout->names.len)
        return literal;
    int copy = fresh(t);
    add(t, stack, -copy, literal, 0);
    return copy;
}

static Signal pop(Tape *t, int stack) {
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only what was pushed is popped */
    return t->stacks[stack].at[--t->stacks[stack].len];
}

static void move_over(Tape *t, int from) {
    Signal signal = pop(t, from);
    signal.literal = renew(t, from, signal.literal);
    VEC_PUSH(t->stacks[!from], signal);
}

/* Takes the clause `a` past the signal `b` from the stack ahead, and returns its new literal. One
 * of four variables says which of the two is true before, and which is false after. */
static int cross(Tape *t, int ahead, int a, Signal b) {
    int both = fresh(t), only_a = fresh(t), link = fresh(t), only_b = fresh(t), neither = fresh(t);
    int new_b = fresh(t), new_a = fresh(t), behind = !ahead;
    add(t, behind, a, -both, 0);
    add(t, behind, a, -only_a, 0);
    add(t, ahead, b.literal, -both, 0);
    add(t, ahead, b.literal, -only_b, 0);
    add(t, ahead, both, only_a, link);
    add(t, behind, -link, only_b, neither);
    add(t, behind, -only_a, -new_b, 0);
    add(t, behind, -neither, -new_b, 0);
    add(t, ahead, -only_b, -new_a, 0);
    add(t, ahead, -neither, -new_a, 0);
    VEC_PUSH(t->stacks[behind], (Signal){new_b, b.implies});
    t->layout->crossovers++;
    return new_a;
}

/* A new variable goes between the stacks, with the literal that is wanted now on the one ahead. */
static void place_variable(Tape *t, int ahead, int literal) {
    int place = layout_add_variable(t->layout, abs(literal)), own = literal > 0 ? place : -place;
    t->placed[abs(literal)] = true;
    VEC_PUSH(t->stacks[ahead], (Signal){own, literal});
    if (t->uses[slot(-literal)])
        VEC_PUSH(t->stacks[!ahead], (Signal){-own, -literal});
}

/* The tape runs from the bottom of stack 0 to the bottom of stack 1. */
typedef struct {
    size_t first, last; /* of the wanted signals, or NONE */
} Extent;

static Extent find_extent(const Tape *t) {
    Extent extent = {NONE, NONE};
    size_t above = t->stacks[0].len, length = above + t->stacks[1].len;
    for (size_t i = 0; i < length; i++)
        if (t->wanted[slot(i < above ? t->stacks[0].at[i].implies
                                     : t->stacks[1].at[length - 1 - i].implies)]) {
            extent.first = MIN_OF(extent.first, i);
            extent.last = i;
        }
    return extent;
}

static void want(Tape *t, Clause clause, bool wanted) {
    for (size_t i = 0; i < clause.len; i++)
        t->wanted[slot(clause.at[i])] = wanted;
}

/* Brings the nearer end of the wanted signals to the top of a stack, and returns that stack. */
static int approach(Tape *t) {
    Extent extent = find_extent(t);
    if (extent.first == NONE)
        return 0;
    int ahead = 2 * t->stacks[0].len <= extent.first + extent.last + 1;
    size_t target = ahead ? extent.first : extent.last + 1;
    while (t->stacks[0].len != target)
        move_over(t, t->stacks[0].len < target);
    return ahead;
}

static void lay_clause(Tape *t, Clause clause) {
    want(t, clause, true);
    int ahead = approach(t), travelling = 0;
    for (size_t i = 0; i < clause.len; i++)
        if (!t->placed[abs(clause.at[i])])
            place_variable(t, ahead, clause.at[i]);
    if (clause.len == 0) {
        int impossible = fresh(t);
        add(t, 0, impossible, 0, 0);
        add(t, 1, -impossible, 0, 0);
    }
    for (size_t left = clause.len; left > 0;) {
        Signal next = pop(t, ahead);
        bool wanted = t->wanted[slot(next.implies)];
        bool goes_on = !wanted || --t->uses[slot(next.implies)] > 0;
        left -= wanted;
        if (left == 0) {
            add(t, ahead, next.literal, travelling, 0);
            t->stacks[ahead].len += goes_on;
        } else if (!travelling) {
            travelling = renew(t, ahead, next.literal);
            if (goes_on)
                VEC_PUSH(t->stacks[!ahead], (Signal){travelling, next.implies});
        } else {
            int joined = wanted ? fresh(t) : travelling;
            if (wanted)
                add(t, ahead, next.literal, travelling, -joined);
            travelling = goes_on ? cross(t, ahead, joined, next) : joined;
        }
    }
    want(t, clause, false);
}

/* Roughly the crossovers that a clause would take, in quarters, and the moves before them. */
static size_t effort(Tape *t, Clause clause) {
    want(t, clause, true);
    Extent extent = find_extent(t);
    want(t, clause, false);
    size_t here = t->stacks[0].len, total = 0;
    for (size_t i = 0; i < clause.len; i++)
        total += t->uses[slot(clause.at[i])] == 1 ? 0 : t->placed[abs(clause.at[i])] ? 4 : 8;
    if (extent.first == NONE)
        return total;
    size_t to_first = MAX_OF(here, extent.first) - MIN_OF(here, extent.first);
    size_t to_last = MAX_OF(here, extent.last + 1) - MIN_OF(here, extent.last + 1);
    return total + 4 * (extent.last - extent.first) + MIN_OF(to_first, to_last);
}

bool layout_reroute(Layout *layout, const Cnf *clauses, const Indices *sources) {
    size_t variables = (size_t)clauses->variables + 1, count = sources->len;
    Tape t = {.layout = layout,
              .uses = mem_alloc(2 * variables, sizeof(size_t)),
              .placed = mem_alloc(variables, sizeof(bool)),
              .wanted = mem_alloc(2 * variables, sizeof(bool))};
    size_t *queue = mem_alloc(count, sizeof(size_t));
    for (size_t i = 0; i < clauses->literals.len; i++)
        t.uses[slot(clauses->literals.at[i])]++;
    for (size_t c = 0; c < count; c++)
        queue[c] = c;
    for (size_t done = 0; done < count && layout->clauses.len <= MAX_LAID_CLAUSES; done++) {
        size_t best = done, least = NONE;
        for (size_t i = done; i < count && i < done + LOOKAHEAD; i++) {
            size_t cost = effort(&t, cnf_clause(clauses, queue[i]));
            best = cost < least ? i : best;
            least = MIN_OF(cost, least);
        }
        size_t chosen = queue[best];
        queue[best] = queue[done];
        t.source = sources->at[chosen];
        lay_clause(&t, cnf_clause(clauses, chosen));
    }
    mem_free(queue);
    mem_free(t.uses);
    mem_free(t.placed);
    mem_free(t.wanted);
    VEC_CLEAR(t.stacks[0]);
    VEC_CLEAR(t.stacks[1]);
    return layout->clauses.len <= MAX_LAID_CLAUSES;
}
