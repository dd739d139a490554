/* A *signal* is a literal that implies one of the formula's. The signals that are still needed wait
 * on two stacks, one for each side of the axis, as arcs that will end further right. Together the
 * stacks are a tape, with the newest variable between them. A clause is a signal too: it travels
 * along the tape, takes in its literals, and crosses every signal that goes on. Signals only ever
 * imply, which halves the usual crossover. They are defined as equal all the same, since that is
 * one way to satisfy the new clauses. */
#include "reduction/layout/crossover.h"

#include <assert.h>
#include <stdlib.h>

/* Clauses are taken cheapest first, from among this many. Each one that is weighed costs a pass
 * over the tape, and with fewer there is less chance of one that needs few crossovers. */
enum { LOOKAHEAD = 64 };

/* What a crossover counts for, in moves of a signal from one stack to the other. Raising it saves
 * crossovers at the cost of longer ways along the tape, and lowering it does the opposite. */
enum { CROSSOVER_COST = 4 };

typedef enum { UPPER, LOWER } Stack;

static Stack other_stack(Stack stack) {
    return stack == UPPER ? LOWER : UPPER;
}

typedef struct {
    int literal; /* over places */
    int implies; /* over the formula's variables */
} Signal;

typedef VEC(Signal) Signals;

/* The tape runs from the bottom of the upper stack to the bottom of the lower one. */
typedef struct {
    Layout *layout;
    Signals stacks[2];
    size_t *uses;  /* by literal: the clauses that still need it */
    int *places;   /* by variable, or 0 until it has one */
    bool *wanted;  /* by literal: for the clause in hand */
    size_t source; /* of the clause in hand */
} Tape;

/* The index of a literal, in the arrays that are by literal. */
static size_t slot(int literal) {
    size_t positive = 2 * (size_t)abs(literal);
    return literal > 0 ? positive : positive + 1;
}

static void add(Tape *t, Stack stack, int a, int b, int c) {
    layout_add_clause(t->layout, a, b, c, stack == UPPER ? ABOVE : BELOW, t->source);
}

/* A new variable that stands for "a or b", where 0 stands for none. */
static int fresh_or(Tape *t, int a, int b) {
    int variable = layout_add_variable(t->layout, ADDED_VARIABLE);
    layout_define(t->layout, variable, a, b);
    return variable;
}

static int fresh_and(Tape *t, int a, int b) {
    int variable = layout_add_variable(t->layout, ADDED_VARIABLE);
    layout_define(t->layout, -variable, -a, -b);
    return variable;
}

/* A literal of the newest variable, which both sides can reach, that implies one on a stack's top.
 */
static int renew(Tape *t, Stack stack, int literal) {
    if ((size_t)abs(literal) == t->layout->names.len)
        return literal;
    int copy = fresh_or(t, literal, 0);
    add(t, stack, -copy, literal, 0);
    return copy;
}

static void push(Tape *t, Stack stack, Signal signal) {
    VEC_PUSH(t->stacks[stack], signal);
}

static Signal pop(Tape *t, Stack stack) {
    Signals *signals = &t->stacks[stack];
    assert(signals->len > 0); /* a signal stays on the tape while a clause needs it */
    signals->len--;
    /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): only what was pushed is popped */
    return signals->at[signals->len];
}

static void move_over(Tape *t, Stack from) {
    Signal signal = pop(t, from);
    signal.literal = renew(t, from, signal.literal);
    push(t, other_stack(from), signal);
}

/* Takes the clause `a` past the signal `b` from the stack ahead, and returns its new literal. One
 * of four variables says which of the two is true before, and which is false after. */
static int cross(Tape *t, Stack ahead, int a, Signal b) {
    Stack behind = other_stack(ahead);
    int both = fresh_and(t, a, b.literal);
    int only_a = fresh_and(t, a, -b.literal);
    int link = fresh_or(t, -a, 0);
    int only_b = fresh_and(t, -a, b.literal);
    int neither = fresh_and(t, -a, -b.literal);
    int new_b = fresh_or(t, b.literal, 0);
    int new_a = fresh_or(t, a, 0);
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
    /* Propagation gets through these clauses only if it starts from both ends. */
    cnf_add_short(&t->layout->to_formula, -new_a, a, 0);
    cnf_add_short(&t->layout->to_formula, -new_b, b.literal, 0);
    push(t, behind, (Signal){new_b, b.implies});
    t->layout->crossovers++;
    return new_a;
}

/* A new variable goes between the stacks, with the literal that is wanted now on the one ahead. */
static void place_variable(Tape *t, Stack ahead, int literal) {
    int place = layout_add_variable(t->layout, abs(literal));
    int own = literal > 0 ? place : -place;
    t->places[abs(literal)] = place;
    push(t, ahead, (Signal){own, literal});
    if (t->uses[slot(-literal)] > 0)
        push(t, other_stack(ahead), (Signal){-own, -literal});
}

static size_t tape_length(const Tape *t) {
    return t->stacks[UPPER].len + t->stacks[LOWER].len;
}

/* How many signals lie before the newest variable. */
static size_t tape_head(const Tape *t) {
    return t->stacks[UPPER].len;
}

static Signal tape_signal(const Tape *t, size_t i) {
    if (i < tape_head(t))
        return t->stacks[UPPER].at[i];
    return t->stacks[LOWER].at[tape_length(t) - 1 - i];
}

typedef struct {
    size_t first, last; /* of the wanted signals on the tape, or NONE */
} Extent;

static Extent find_extent(const Tape *t) {
    Extent extent = {NONE, NONE};
    for (size_t i = 0; i < tape_length(t); i++)
        if (t->wanted[slot(tape_signal(t, i).implies)]) {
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
static Stack approach(Tape *t) {
    Extent extent = find_extent(t);
    if (extent.first == NONE)
        return UPPER;
    bool first_is_nearer = 2 * tape_head(t) <= extent.first + extent.last + 1;
    size_t target = first_is_nearer ? extent.first : extent.last + 1;
    while (tape_head(t) != target)
        move_over(t, tape_head(t) < target ? LOWER : UPPER);
    return first_is_nearer ? LOWER : UPPER;
}

/* Ties a signal to the literal that it began as. Without these lemmas, the proof for each clause
 * would follow its signals all the way back, and not only to their last use. */
static void add_shortcut(Tape *t, Signal signal) {
    int origin = literal_renumbered(signal.implies, t->places);
    if (origin == signal.literal)
        return;
    cnf_add_short(&t->layout->to_layout, -origin, signal.literal, 0);
    cnf_add_short(&t->layout->to_formula, -signal.literal, origin, 0);
}

/* Counts one use of a wanted signal, and returns whether a later clause needs it still. */
static bool use(Tape *t, Signal signal) {
    size_t *uses = &t->uses[slot(signal.implies)];
    assert(*uses > 0);
    (*uses)--;
    add_shortcut(t, signal);
    return *uses > 0;
}

/* The clause's first signal becomes its travelling literal, which is returned. */
static int set_out(Tape *t, Stack ahead, Signal first) {
    int travelling = renew(t, ahead, first.literal);
    if (use(t, first))
        push(t, other_stack(ahead), (Signal){travelling, first.implies});
    return travelling;
}

/* Returns a literal that implies the travelling one or the signal. */
static int take_in(Tape *t, Stack ahead, int travelling, Signal signal) {
    int joined = fresh_or(t, signal.literal, travelling);
    add(t, ahead, signal.literal, travelling, -joined);
    return use(t, signal) ? cross(t, ahead, joined, signal) : joined;
}

/* The clause holds if its last signal or its travelling literal does, which is 0 if it has none. */
static void arrive(Tape *t, Stack ahead, int travelling, Signal last) {
    add(t, ahead, last.literal, travelling, 0);
    if (use(t, last))
        push(t, ahead, last);
}

/* The `count` wanted signals are all on the stack ahead, and one is on its top. */
static void travel(Tape *t, Stack ahead, size_t count) {
    int travelling = 0;
    while (count > 0) {
        Signal next = pop(t, ahead);
        if (!t->wanted[slot(next.implies)]) {
            assert(travelling != 0);
            travelling = cross(t, ahead, travelling, next);
            continue;
        }
        count--;
        if (count == 0)
            arrive(t, ahead, travelling, next);
        else if (travelling == 0)
            travelling = set_out(t, ahead, next);
        else
            travelling = take_in(t, ahead, travelling, next);
    }
}

static void lay_clause(Tape *t, Clause clause) {
    if (clause.len == 0) {
        int impossible = fresh_or(t, 0, 0);
        add(t, UPPER, impossible, 0, 0);
        add(t, LOWER, -impossible, 0, 0);
        return;
    }
    want(t, clause, true);
    Stack ahead = approach(t);
    for (size_t i = 0; i < clause.len; i++)
        if (t->places[abs(clause.at[i])] == 0)
            place_variable(t, ahead, clause.at[i]);
    travel(t, ahead, clause.len);
    want(t, clause, false);
}

/* A literal that later clauses need has to be crossed. If it is new, it also lengthens the tape. */
static size_t literal_effort(const Tape *t, int literal) {
    if (t->uses[slot(literal)] == 1)
        return 0;
    return t->places[abs(literal)] != 0 ? CROSSOVER_COST : 2 * CROSSOVER_COST;
}

static size_t gap(size_t a, size_t b) {
    return a < b ? b - a : a - b;
}

/* Roughly the crossovers that a clause would take, and the moves before them. */
static size_t effort(Tape *t, Clause clause) {
    want(t, clause, true);
    Extent extent = find_extent(t);
    want(t, clause, false);
    size_t total = 0;
    for (size_t i = 0; i < clause.len; i++)
        total += literal_effort(t, clause.at[i]);
    if (extent.first == NONE)
        return total;
    size_t to_first = gap(tape_head(t), extent.first), to_last = gap(tape_head(t), extent.last + 1);
    return total + CROSSOVER_COST * (extent.last - extent.first) + MIN_OF(to_first, to_last);
}

/* The first of the cheapest among `count` clauses that wait, as an index into those. */
static size_t find_cheapest(Tape *t, const Cnf *clauses, const size_t *waiting, size_t count) {
    size_t best = 0, least = NONE;
    for (size_t i = 0; i < count; i++) {
        size_t cost = effort(t, cnf_clause(clauses, waiting[i]));
        if (cost < least) {
            best = i;
            least = cost;
        }
    }
    return best;
}

bool layout_reroute(Layout *layout, const Cnf *clauses, const Indices *sources) {
    assert(sources->len == clauses->ends.len);
    size_t variables = (size_t)clauses->variables + 1, count = sources->len;
    Tape t = {.layout = layout,
              .uses = mem_alloc(2 * variables, sizeof(size_t)),
              .places = mem_alloc(variables, sizeof(int)),
              .wanted = mem_alloc(2 * variables, sizeof(bool))};
    size_t *queue = mem_alloc(count, sizeof(size_t));
    for (size_t i = 0; i < clauses->literals.len; i++)
        t.uses[slot(clauses->literals.at[i])]++;
    for (size_t c = 0; c < count; c++)
        queue[c] = c;
    for (size_t done = 0; done < count && layout->clauses.len <= MAX_LAID_CLAUSES; done++) {
        size_t best =
            done + find_cheapest(&t, clauses, queue + done, MIN_OF(count - done, LOOKAHEAD));
        size_t chosen = queue[best];
        queue[best] = queue[done];
        t.source = sources->at[chosen];
        lay_clause(&t, cnf_clause(clauses, chosen));
    }
    mem_free(queue);
    mem_free(t.uses);
    mem_free(t.places);
    mem_free(t.wanted);
    VEC_CLEAR(t.stacks[UPPER]);
    VEC_CLEAR(t.stacks[LOWER]);
    return layout->clauses.len <= MAX_LAID_CLAUSES;
}
