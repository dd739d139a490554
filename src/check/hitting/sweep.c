/* "by sweep". The sites are taken in the order given. After each, the table holds states such that,
 * if the budget suffices at all, it does from one of them. So the table must run empty.
 *
 * A state is an array of words: its stations so far, their waste, and a set of bits for the rows
 * that have begun and hold no station yet. A row has a bit from its first site to its last, and
 * after that the bit may go to another row. Other sets of rows have the same layout.
 *
 * docs/certificates.md gives the four reasons for which a state may be dropped. */
#include <string.h>

#include "check/hitting/hitting.h"

enum { MAX_TABLE_WORDS = 1 << 25 }; /* 256 MiB */

/* Where the parts of a state are, among its words. */
enum { STATIONS, WASTE, BITS };

typedef struct {
    const Hitting *problem;
    List *rows_at;              /* by site */
    size_t *first, *last, *bit; /* by row: its first and last site, and its bit */
    size_t *rank;               /* by site: its place in problem->in_order */
    size_t words;               /* in a state */
    uint64_t *states;
    size_t count;
} Table;

static uint64_t *state_at(const Table *t, size_t i) {
    return t->states + i * t->words;
}

static size_t state_bytes(const Table *t) {
    return t->words * sizeof(uint64_t);
}

static size_t word_of(const Table *t, size_t row) {
    return BITS + t->bit[row] / 64;
}

static uint64_t mask_of(const Table *t, size_t row) {
    return UINT64_C(1) << (t->bit[row] % 64);
}

static bool has_row(const Table *t, const uint64_t *set, size_t row) {
    return (set[word_of(t, row)] & mask_of(t, row)) != 0;
}

static void flip(const Table *t, uint64_t *set, size_t row) {
    set[word_of(t, row)] ^= mask_of(t, row);
}

static void index_rows(Table *t) {
    const Hitting *problem = t->problem;
    for (size_t row = 0; row < problem->row_count; row++) {
        t->first[row] = NONE;
        for (size_t i = 0; i < problem->rows[row].sites.count; i++) {
            size_t site = problem->rows[row].sites.at[i];
            list_add(&t->rows_at[site], row);
            t->first[row] = lesser_count(t->first[row], site);
            t->last[row] = greater_count(t->last[row], site);
        }
    }
}

/* A bit is spare only after its row's last site, where every state that still has it is dropped. So
 * the next row finds it clear. */
static void assign_bits(Table *t) {
    List spare = {0};
    size_t bits = 0;
    for (size_t site = 0; site < t->problem->site_count; site++) {
        const List *rows = &t->rows_at[site];
        for (size_t i = 0; i < rows->count; i++) {
            size_t row = rows->at[i];
            if (t->first[row] != site)
                continue;
            if (spare.count > 0)
                t->bit[row] = spare.at[--spare.count];
            else
                t->bit[row] = bits++;
        }
        for (size_t i = 0; i < rows->count; i++)
            if (t->last[rows->at[i]] == site)
                list_add(&spare, t->bit[rows->at[i]]);
    }
    discard(spare.at);
    t->words = BITS + bits / 64 + 1;
}

static bool meets(const Table *t, const uint64_t *a, const uint64_t *b) {
    for (size_t w = BITS; w < t->words; w++)
        if ((a[w] & b[w]) != 0)
            return true;
    return false;
}

/* Whether `a` is at least as good as `b`: no more stations, and no other rows waiting. */
static bool dominates(const Table *t, const uint64_t *a, const uint64_t *b) {
    if (a[STATIONS] > b[STATIONS])
        return false;
    for (size_t w = BITS; w < t->words; w++)
        if ((a[w] & ~b[w]) != 0)
            return false;
    return true;
}

/* The last state takes its place, so a loop that removes states must run backwards. */
static void remove_state(Table *t, size_t i) {
    assert(i < t->count);
    t->count--;
    memmove(state_at(t, i), state_at(t, t->count), state_bytes(t));
}

/* Of two states that dominate each other, the one that is in the table already stays. */
static void add_state(Table *t, const uint64_t *state) {
    for (size_t i = t->count; i-- > 0;)
        if (dominates(t, state_at(t, i), state))
            return;
    for (size_t i = t->count; i-- > 0;)
        if (dominates(t, state, state_at(t, i)))
            remove_state(t, i);
    if (t->count * t->words > MAX_TABLE_WORDS)
        give_up("the sweep has too many states");
    t->states = extend(t->states, t->count, state_bytes(t));
    memcpy(state_at(t, t->count), state, state_bytes(t));
    t->count++;
}

/* Sets of the rows through a site: those that begin there, those that end there, and for each of
 * its two neighbours those that could not be left to that neighbour. */
enum { BEGINNING, ENDING, NOT_BEFORE, NOT_AFTER, SETS };

/* Takes out of the set the rows that a neighbour of the site has too, if that is still to come. */
static void leave_to(const Table *t, uint64_t *set, size_t site, size_t neighbour) {
    if (neighbour < site)
        return;
    const List *theirs = &t->rows_at[neighbour];
    for (size_t i = 0; i < theirs->count; i++) {
        size_t row = theirs->at[i];
        bool has_its_bit = t->first[row] <= site; /* before that, the bit may be another row's */
        if (has_its_bit && has_row(t, set, row))
            flip(t, set, row);
    }
}

static void find_sets(const Table *t, size_t site, uint64_t *sets[SETS]) {
    const List *rows = &t->rows_at[site];
    for (size_t i = 0; i < rows->count; i++) {
        if (t->first[rows->at[i]] == site)
            flip(t, sets[BEGINNING], rows->at[i]);
        if (t->last[rows->at[i]] == site)
            flip(t, sets[ENDING], rows->at[i]);
        flip(t, sets[NOT_BEFORE], rows->at[i]);
        flip(t, sets[NOT_AFTER], rows->at[i]);
    }
    size_t rank = t->rank[site];
    if (rank > 0)
        leave_to(t, sets[NOT_BEFORE], site, t->problem->in_order[rank - 1]);
    if (rank + 1 < t->problem->site_count)
        leave_to(t, sets[NOT_AFTER], site, t->problem->in_order[rank + 1]);
}

/* A station wastes the scale, less the weight of the rows that it is the first to serve. */
static void place_station(const Table *t, uint64_t *state, size_t site) {
    state[STATIONS]++;
    state[WASTE] += t->problem->scale;
    for (size_t i = 0; i < t->rows_at[site].count; i++) {
        size_t row = t->rows_at[site].at[i];
        if (has_row(t, state, row)) {
            assert(state[WASTE] >= t->problem->rows[row].weight); /* no load is above the scale */
            flip(t, state, row);
            state[WASTE] -= t->problem->rows[row].weight;
        }
    }
}

static void take_site(Table *t, size_t site) {
    uint64_t *sets[SETS];
    for (int set = 0; set < SETS; set++)
        sets[set] = allocate(t->words, sizeof(uint64_t));
    find_sets(t, site, sets);
    uint64_t *placed = allocate(t->count * t->words, sizeof(uint64_t));
    size_t placed_count = 0;
    for (size_t i = t->count; i-- > 0;) {
        uint64_t *state = state_at(t, i), *with = placed + placed_count * t->words;
        for (size_t w = BITS; w < t->words; w++)
            state[w] |= sets[BEGINNING][w];
        /* The site is chosen only if neither neighbour could serve all that it would. */
        if (meets(t, state, sets[NOT_BEFORE]) && meets(t, state, sets[NOT_AFTER])) {
            memcpy(with, state, state_bytes(t));
            place_station(t, with, site);
            if (with[WASTE] <= t->problem->slack)
                placed_count++;
        }
        /* The state that passes the site stays, unless a waiting row has no site left. */
        if (meets(t, state, sets[ENDING]))
            remove_state(t, i);
    }
    for (size_t i = 0; i < placed_count; i++)
        add_state(t, placed + i * t->words);
    discard(placed);
    for (int set = 0; set < SETS; set++)
        discard(sets[set]);
}

void check_sweep(const Hitting *problem) {
    assert(hitting_is_sound(problem));
    Table t = {.problem = problem,
               .rows_at = allocate(problem->site_count, sizeof(List)),
               .first = allocate(problem->row_count, sizeof(size_t)),
               .last = allocate(problem->row_count, sizeof(size_t)),
               .bit = allocate(problem->row_count, sizeof(size_t)),
               .rank = allocate(problem->site_count, sizeof(size_t))};
    for (size_t rank = 0; rank < problem->site_count; rank++)
        t.rank[problem->in_order[rank]] = rank;
    index_rows(&t);
    assign_bits(&t);
    t.states = allocate(t.words, sizeof(uint64_t)); /* the empty choice */
    t.count = 1;
    for (size_t site = 0; site < problem->site_count; site++)
        take_site(&t, site);
    require(t.count == 0, "sweep", "fewer stations than claimed hit every row");
}
