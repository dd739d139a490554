/* The best order is NP-hard to find. This starts from the given order or from a breadth-first one,
 * whichever is better, and then moves one variable at a time to where it does best. */
#include "reduction/layout/order.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MAX_SHIFT = 64, /* how many others a variable may pass in one move */
    /* The literals that may be looked at. It is a count, so that every machine finds one order. */
    MAX_WORK = 20000000,
};

/* Here the variables that the clauses need are numbered from 0. */
typedef struct {
    int rank;
    Indices clauses;
    size_t start; /* on the axis, in slots */
} Variable;

typedef struct {
    const Cnf *cnf;
    VEC(Variable) variables;
    size_t *numbers; /* by rank */
    Indices order;
    size_t work;
} Ordering;

/* A slot for each leg, and about as much for its separator. */
static size_t width_of(const Variable *variable) {
    return variable->clauses.len + 1;
}

static size_t number_of(const Ordering *o, int literal) {
    return o->numbers[abs(literal)];
}

static Variable *variable_at(const Ordering *o, size_t position) {
    return &o->variables.at[o->order.at[position]];
}

/* From the middle of its first variable to that of its last, in half slots. */
static int64_t span_of(Ordering *o, size_t index) {
    Clause clause = cnf_clause(o->cnf, index);
    size_t least = NONE, most = 0;
    for (size_t i = 0; i < clause.len; i++) {
        const Variable *variable = &o->variables.at[number_of(o, clause.at[i])];
        size_t middle = 2 * variable->start + width_of(variable);
        least = MIN_OF(least, middle);
        most = MAX_OF(most, middle);
    }
    o->work += clause.len;
    return clause.len > 0 ? (int64_t)(most - least) : 0;
}

/* Lays the variables out in the order, and returns the sum of the spans. */
static int64_t measure(Ordering *o) {
    size_t start = 0;
    for (size_t i = 0; i < o->order.len; i++) {
        variable_at(o, i)->start = start;
        start += width_of(variable_at(o, i));
    }
    int64_t total = 0;
    for (size_t c = 0; c < o->cnf->ends.len; c++)
        total += span_of(o, c);
    return total;
}

/* The spans of the clauses of either variable, each once. Both lists are sorted. */
static int64_t spans_of_pair(Ordering *o, const Indices *a, const Indices *b) {
    int64_t total = 0;
    for (size_t i = 0, j = 0; i < a->len || j < b->len;) {
        size_t of_a = i < a->len ? a->at[i] : NONE, of_b = j < b->len ? b->at[j] : NONE;
        total += span_of(o, MIN_OF(of_a, of_b));
        if (of_a <= of_b)
            i++;
        if (of_b <= of_a)
            j++;
    }
    return total;
}

/* Swaps the variable at a position with the next, and returns what that adds to the spans. */
static int64_t swap_with_next(Ordering *o, size_t position) {
    Variable *left = variable_at(o, position), *right = variable_at(o, position + 1);
    int64_t before = spans_of_pair(o, &left->clauses, &right->clauses);
    right->start = left->start;
    left->start += width_of(right);
    size_t moved = o->order.at[position];
    o->order.at[position] = o->order.at[position + 1];
    o->order.at[position + 1] = moved;
    return spans_of_pair(o, &left->clauses, &right->clauses) - before;
}

static int64_t shift(Ordering *o, size_t from, size_t to) {
    int64_t change = 0;
    for (; from < to; from++)
        change += swap_with_next(o, from);
    for (; from > to; from--)
        change += swap_with_next(o, from - 1);
    return change;
}

/* Tries the variable at a position in all those nearby, and returns whether it found a better. */
static bool sift(Ordering *o, size_t position) {
    size_t first = position - MIN_OF(position, MAX_SHIFT);
    size_t last = MIN_OF(position + MAX_SHIFT, o->order.len - 1), best = position;
    int64_t change = shift(o, position, first), least = 0;
    for (size_t at = first; at <= last; at++) {
        if (change < least) {
            least = change;
            best = at;
        }
        if (at < last)
            change += swap_with_next(o, at);
    }
    shift(o, last, best);
    return best != position;
}

static void sift_all(Ordering *o) {
    bool has_moved = true;
    while (has_moved) {
        has_moved = false;
        for (size_t position = 0; position < o->order.len && o->work < MAX_WORK; position++)
            if (sift(o, position))
                has_moved = true;
    }
}

typedef struct {
    Indices found;
    bool *is_found; /* by variable */
    bool *is_read;  /* by clause */
} Search;

static void visit(Search *search, size_t variable) {
    if (!search->is_found[variable])
        VEC_PUSH(search->found, variable);
    search->is_found[variable] = true;
}

static void visit_neighbours(Search *search, const Ordering *o, size_t variable) {
    const Indices *clauses = &o->variables.at[variable].clauses;
    for (size_t c = 0; c < clauses->len; c++) {
        if (search->is_read[clauses->at[c]])
            continue;
        search->is_read[clauses->at[c]] = true;
        Clause clause = cnf_clause(o->cnf, clauses->at[c]);
        for (size_t i = 0; i < clause.len; i++)
            visit(search, number_of(o, clause.at[i]));
    }
}

/* Each connected part of the formula is searched from its last variable in `starts`. */
static Indices breadth_first(const Ordering *o, const Indices *starts) {
    Search search = {.is_found = mem_alloc(o->variables.len, sizeof(bool)),
                     .is_read = mem_alloc(o->cnf->ends.len, sizeof(bool))};
    size_t next = 0;
    for (size_t i = starts->len; i-- > 0;) {
        visit(&search, starts->at[i]);
        for (; next < search.found.len; next++)
            visit_neighbours(&search, o, search.found.at[next]);
    }
    mem_free(search.is_found);
    mem_free(search.is_read);
    return search.found;
}

/* The first search ends far out, which is a good place for the second to start. */
static void try_breadth_first(Ordering *o, int64_t to_beat) {
    Indices given = o->order, first = breadth_first(o, &given);
    o->order = breadth_first(o, &first);
    VEC_CLEAR(first);
    if (measure(o) < to_beat) {
        VEC_CLEAR(given);
        return;
    }
    VEC_CLEAR(o->order);
    o->order = given;
    measure(o);
}

static void ordering_init(Ordering *o, const Cnf *cnf) {
    *o = (Ordering){.cnf = cnf, .numbers = mem_alloc((size_t)cnf->variables + 1, sizeof(size_t))};
    Indices ranks = {0};
    for (size_t i = 0; i < cnf->literals.len; i++)
        VEC_PUSH(ranks, (size_t)abs(cnf->literals.at[i]));
    indices_normalise(&ranks);
    for (size_t number = 0; number < ranks.len; number++) {
        o->numbers[ranks.at[number]] = number;
        VEC_PUSH(o->variables, (Variable){.rank = (int)ranks.at[number]});
        VEC_PUSH(o->order, number);
    }
    VEC_CLEAR(ranks);
    for (size_t c = 0; c < cnf->ends.len; c++) {
        Clause clause = cnf_clause(cnf, c);
        for (size_t i = 0; i < clause.len; i++)
            VEC_PUSH(o->variables.at[number_of(o, clause.at[i])].clauses, c);
    }
}

static void ordering_clear(Ordering *o) {
    for (size_t i = 0; i < o->variables.len; i++)
        VEC_CLEAR(o->variables.at[i].clauses);
    VEC_CLEAR(o->variables);
    VEC_CLEAR(o->order);
    mem_free(o->numbers);
}

bool order_improve(Literals *order, const Tidy *tidy) {
    Ordering o;
    ordering_init(&o, &tidy->cnf);
    int64_t given = measure(&o);
    try_breadth_first(&o, given);
    sift_all(&o);
    int64_t found = measure(&o);
    assert(found <= given && o.order.len == o.variables.len);
    for (size_t i = 0; found < given && i < o.order.len; i++)
        VEC_PUSH(*order, tidy->names.at[variable_at(&o, i)->rank - 1]);
    ordering_clear(&o);
    return found < given;
}
