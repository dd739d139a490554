#include "reduction/layout/nesting.h"

#include <stdlib.h>

/* Each pair is stored twice. More would take more memory, and fewer would send more formulas
 * through crossovers that they may not need. */
enum { MAX_CROSSING_PAIRS = 20000000 };

/* Whether `inner` fits between two neighbouring legs of `outer`. */
static bool fits_in(const LaidClause *inner, const LaidClause *outer) {
    for (size_t i = 0; i + 1 < outer->count; i++)
        if (abs(outer->literals[i]) <= clause_left(inner) &&
            clause_right(inner) <= abs(outer->literals[i + 1]))
            return true;
    return false;
}

bool clauses_cross(const LaidClause *a, const LaidClause *b) {
    return !clauses_are_apart(a, b) && !fits_in(a, b) && !fits_in(b, a);
}

typedef struct {
    const LaidClause *clause;
    size_t index;
} Item;

static int width_of(const LaidClause *c) {
    return clause_right(c) - clause_left(c);
}

static int level_or_top(const LaidClause *c) {
    return c->level > 0 ? (int)c->level : MAX_LEVEL + 1;
}

/* Inner clauses come first. Of two with the same ends, one with a middle leg must be the inner, and
 * otherwise the user's levels decide. */
static int compare_inner_first(const void *left, const void *right) {
    const Item *x = left, *y = right;
    const LaidClause *a = x->clause, *b = y->clause;
    if (width_of(a) != width_of(b))
        return width_of(a) - width_of(b);
    if (a->count != b->count)
        return (int)b->count - (int)a->count;
    if (level_or_top(a) != level_or_top(b))
        return level_or_top(a) - level_or_top(b);
    return (int)x->index - (int)y->index;
}

typedef struct {
    Layout *layout;
    Item *items;       /* inner first */
    Indices *starting; /* by place: the clauses whose leftmost variable it is */
    size_t *rank;      /* by clause, in `items` */
    size_t *parent;    /* by clause: the one that forced its side, or NONE */
    Indices *crossing; /* by clause: those that it crosses */
} Nesting;

/* Of two clauses that cross, one starts under the other. False if there are too many to hold. */
static bool find_crossings(Nesting *n) {
    const LaidClause *clauses = n->layout->clauses.at;
    size_t pairs = 0;
    for (size_t a = 0; a < n->layout->clauses.len && pairs <= MAX_CROSSING_PAIRS; a++)
        for (int place = clause_left(&clauses[a]); place < clause_right(&clauses[a]); place++)
            for (size_t i = 0; i < n->starting[place].len; i++) {
                size_t b = n->starting[place].at[i];
                bool is_known = place == clause_left(&clauses[a]) && b <= a;
                if (!is_known && clauses_cross(&clauses[a], &clauses[b])) {
                    VEC_PUSH(n->crossing[a], b);
                    VEC_PUSH(n->crossing[b], a);
                    pairs++;
                }
            }
    return pairs <= MAX_CROSSING_PAIRS;
}

/* Two clauses with the same ends may each fit in the other, and then their ranks decide. */
static bool lies_inside(const Nesting *n, size_t inner, size_t outer) {
    const LaidClause *clauses = n->layout->clauses.at;
    return n->rank[inner] < n->rank[outer] &&
           !clauses_are_apart(&clauses[inner], &clauses[outer]) &&
           fits_in(&clauses[inner], &clauses[outer]);
}

/* The highest clause on a side that is inside this one, or NONE. Those have their levels already.
 */
static size_t highest_inside(const Nesting *n, size_t outer, int side) {
    const LaidClause *clauses = n->layout->clauses.at;
    size_t highest = NONE;
    for (int place = clause_left(&clauses[outer]); place < clause_right(&clauses[outer]); place++)
        for (size_t i = 0; i < n->starting[place].len; i++) {
            size_t inner = n->starting[place].at[i];
            if (clauses[inner].side != side || !lies_inside(n, inner, outer))
                continue;
            if (highest == NONE || clauses[inner].level > clauses[highest].level)
                highest = inner;
        }
    return highest;
}

static size_t least_level(const Nesting *n, size_t clause, int side) {
    size_t inner = highest_inside(n, clause, side);
    return inner == NONE ? 1 : n->layout->clauses.at[inner].level + 1;
}

/* Two crossing clauses got one side. The fault is the way from each back to where the sides began.
 */
static void trace_fault(NestingFault *fault, const Nesting *n, size_t a, size_t b) {
    Indices back = {0};
    for (; a != NONE; a = n->parent[a])
        VEC_PUSH(back, a);
    fault->kind = NESTING_CROSSED;
    for (size_t i = back.len; i > 0; i--)
        VEC_PUSH(fault->clauses, back.at[i - 1]);
    for (; b != NONE; b = n->parent[b])
        VEC_PUSH(fault->clauses, b);
    VEC_CLEAR(back);
}

/* Passes on the sides of the clauses in the queue to all that cross them. */
static bool spread(Nesting *n, Indices *queue, NestingFault *fault) {
    LaidClause *clauses = n->layout->clauses.at;
    for (size_t next = 0; next < queue->len; next++) {
        size_t a = queue->at[next];
        for (size_t i = 0; i < n->crossing[a].len; i++) {
            size_t b = n->crossing[a].at[i];
            if (clauses[b].side == clauses[a].side) {
                trace_fault(fault, n, a, b);
                return false;
            }
            if (clauses[b].side == EITHER_SIDE) {
                clauses[b].side = -clauses[a].side;
                n->parent[b] = a;
                VEC_PUSH(*queue, b);
            }
        }
    }
    queue->len = 0;
    return true;
}

/* A clause that is still free takes the side where it can lie lower. */
static bool settle_side(Nesting *n, size_t c, Indices *queue, NestingFault *fault) {
    LaidClause *clause = &n->layout->clauses.at[c];
    if (clause->side != EITHER_SIDE)
        return true;
    clause->side = least_level(n, c, ABOVE) <= least_level(n, c, BELOW) ? ABOVE : BELOW;
    VEC_PUSH(*queue, c);
    return spread(n, queue, fault);
}

static bool settle_level(Nesting *n, size_t c, NestingFault *fault) {
    LaidClause *clause = &n->layout->clauses.at[c];
    size_t least = least_level(n, c, clause->side);
    if (clause->level == 0)
        clause->level = least;
    if (clause->level >= least)
        return true;
    fault->kind = NESTING_TOO_LOW;
    VEC_PUSH(fault->clauses, highest_inside(n, c, clause->side));
    VEC_PUSH(fault->clauses, c);
    return false;
}

/* First the sides that the given ones force, and then each clause, from the inside out. */
static bool nest(Nesting *n, NestingFault *fault) {
    Indices queue = {0};
    for (size_t c = 0; c < n->layout->clauses.len; c++)
        if (n->layout->clauses.at[c].side != EITHER_SIDE)
            VEC_PUSH(queue, c);
    bool nested = spread(n, &queue, fault);
    for (size_t i = 0; nested && i < n->layout->clauses.len; i++) {
        size_t c = n->items[i].index;
        nested = settle_side(n, c, &queue, fault) && settle_level(n, c, fault);
    }
    VEC_CLEAR(queue);
    return nested;
}

bool layout_nest(Layout *layout, NestingFault *fault) {
    size_t count = layout->clauses.len;
    Nesting n = {.layout = layout,
                 .items = mem_alloc(count, sizeof(Item)),
                 .starting = mem_alloc(layout->names.len + 1, sizeof(Indices)),
                 .rank = mem_alloc(count, sizeof(size_t)),
                 .parent = mem_alloc(count, sizeof(size_t)),
                 .crossing = mem_alloc(count, sizeof(Indices))};
    for (size_t c = 0; c < count; c++) {
        n.items[c] = (Item){&layout->clauses.at[c], c};
        n.parent[c] = NONE;
        VEC_PUSH(n.starting[clause_left(&layout->clauses.at[c])], c);
    }
    mem_sort(n.items, count, sizeof(Item), compare_inner_first);
    for (size_t i = 0; i < count; i++)
        n.rank[n.items[i].index] = i;
    fault->kind = NESTING_TOO_TANGLED;
    fault->clauses.len = 0;
    bool nested = find_crossings(&n) && nest(&n, fault);
    for (size_t c = 0; c < count; c++)
        VEC_CLEAR(n.crossing[c]);
    for (size_t place = 0; place <= layout->names.len; place++)
        VEC_CLEAR(n.starting[place]);
    mem_free(n.items);
    mem_free(n.starting);
    mem_free(n.rank);
    mem_free(n.parent);
    mem_free(n.crossing);
    return nested;
}
