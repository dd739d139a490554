#include "hitting/sweep.h"

#include <string.h>

/* A state's header. Its set of rows follows as bits, one for each slot. */
typedef struct {
    uint64_t stations;
    uint64_t waste; /* of the stations' capacity: what they did not newly cover, by weight */
    uint64_t trace; /* the last station, as an index of `placements`, or NONE */
    uint64_t open;  /* the number of bits set */
} State;

enum { HEADER_WORDS = sizeof(State) / sizeof(uint64_t) };

typedef struct {
    size_t site, previous;
} Placement;

typedef VEC(uint64_t) Words;

/* A row has a slot from its first site in the order to its last. */
typedef struct {
    const Sweep *sweep;
    uint64_t slack;
    size_t words, stride;
    size_t *place;               /* by site, in the order */
    size_t *first, *last, *slot; /* by row */
    size_t *slot_row;
    uint64_t *slot_weight;
    uint64_t *fatal; /* the slots of the rows that end at this site and have ruled out a state */
    bool *needed;    /* by row: whether it has */
    uint64_t *begins, *hits, *ends; /* the slots of the rows that do so at this site */
    uint64_t *only_here[2]; /* those that hit it but miss the site before it, or the one after */
    bool later[2];          /* whether that neighbour is still to come */
    Words states, placed, merged;
    VEC(Placement) placements;
} Table;

static State *state_at(const Table *t, const Words *list, size_t i) {
    return (State *)(list->at + i * t->stride);
}

static uint64_t *bits_of(State *state) {
    return (uint64_t *)state + HEADER_WORDS;
}

static size_t count_of(const Table *t, const Words *list) {
    return list->len / t->stride;
}

static State *append(const Table *t, Words *list, const State *state) {
    VEC_RESERVE(*list, list->len + t->stride);
    list->len += t->stride;
    return memcpy(list->at + list->len - t->stride, state, t->stride * sizeof(uint64_t));
}

static bool meets(const Table *t, const uint64_t *a, const uint64_t *b) {
    for (size_t w = 0; w < t->words; w++)
        if (a[w] & b[w])
            return true;
    return false;
}

static size_t assign_slots(Table *t) {
    const Matrix *m = t->sweep->matrix;
    const Indices *order = t->sweep->order;
    for (size_t i = 0; i < order->len; i++)
        t->place[order->at[i]] = i;
    for (size_t row = 0; row < m->rows.len; row++) {
        t->first[row] = NONE;
        for (size_t j = 0; j < lists_length(&m->sites_of, row); j++) {
            t->first[row] = MIN_OF(t->first[row], t->place[lists_get(&m->sites_of, row)[j]]);
            t->last[row] = MAX_OF(t->last[row], t->place[lists_get(&m->sites_of, row)[j]]);
        }
    }
    Indices spare = {0};
    size_t slots = 0;
    for (size_t i = 0; i < order->len; i++) {
        const size_t *rows = lists_get(&m->rows_of, order->at[i]);
        size_t count = lists_length(&m->rows_of, order->at[i]);
        for (size_t j = 0; j < count; j++)
            if (t->first[rows[j]] == i)
                t->slot[rows[j]] = spare.len ? spare.at[--spare.len] : slots++;
        for (size_t j = 0; j < count; j++)
            if (t->last[rows[j]] == i)
                VEC_PUSH(spare, t->slot[rows[j]]);
    }
    VEC_CLEAR(spare);
    return slots;
}

static void set_slot(uint64_t *bits, size_t slot, bool value) {
    bits[slot / 64] &= ~(UINT64_C(1) << slot % 64);
    bits[slot / 64] |= (uint64_t)value << slot % 64;
}

static void prepare_site(Table *t, size_t i) {
    const Matrix *m = t->sweep->matrix;
    size_t site = t->sweep->order->at[i];
    memset(t->begins, 0, 4 * t->words * sizeof(uint64_t));
    for (size_t j = 0; j < lists_length(&m->rows_of, site); j++) {
        size_t row = lists_get(&m->rows_of, site)[j];
        set_slot(t->hits, t->slot[row], true);
        set_slot(t->begins, t->slot[row], t->first[row] == i);
        set_slot(t->ends, t->slot[row], t->last[row] == i);
        t->slot_row[t->slot[row]] = row;
        t->slot_weight[t->slot[row]] = t->sweep->set->rows.at[m->rows.at[row]].weight;
    }
    for (int after = 0; after < 2; after++) {
        size_t other = after ? site + 1 : site - 1;
        t->later[after] = other < m->cells.len && t->place[other] > i;
        memcpy(t->only_here[after], t->hits, t->words * sizeof(uint64_t));
        for (size_t j = 0; t->later[after] && j < lists_length(&m->rows_of, other); j++) {
            size_t row = lists_get(&m->rows_of, other)[j];
            if (t->first[row] <= i)
                set_slot(t->only_here[after], t->slot[row], false);
        }
    }
}

/* A station can wait if a neighbouring site that is still to come serves all the same rows. */
static bool worth_placing(const Table *t, const uint64_t *bits) {
    return meets(t, bits, t->hits) && (!t->later[0] || meets(t, bits, t->only_here[0])) &&
           (!t->later[1] || meets(t, bits, t->only_here[1]));
}

static void place(Table *t, const State *from) {
    State *state = append(t, &t->placed, from);
    uint64_t *bits = bits_of(state);
    state->stations++;
    state->waste += t->sweep->weights.scale;
    for (size_t w = 0; w < t->words; w++) {
        uint64_t served = bits[w] & t->hits[w];
        bits[w] &= ~served;
        state->open -= (uint64_t)__builtin_popcountll(served);
        for (; served && t->sweep->weights.total; served &= served - 1)
            state->waste -= t->slot_weight[64 * w + (size_t)__builtin_ctzll(served)];
    }
    if (state->waste > t->slack)
        t->placed.len -= t->stride;
}

static int compare_states(const void *left, const void *right) {
    const State *a = left, *b = right;
    if (a->stations != b->stations)
        return a->stations < b->stations ? -1 : 1;
    if (a->open != b->open)
        return a->open < b->open ? -1 : 1;
    return (a->trace > b->trace) - (a->trace < b->trace);
}

/* Whether one of the first `count` states, none with more stations, has only rows that `state` has.
 */
static bool is_needless(const Table *t, const Words *list, size_t count, State *state) {
    const uint64_t *bits = bits_of(state);
    for (size_t i = count; i-- > 0;) {
        const uint64_t *other = bits_of(state_at(t, list, i));
        size_t w = 0;
        while (w < t->words && !(other[w] & ~bits[w]))
            w++;
        if (w == t->words)
            return true;
    }
    return false;
}

/* Merges the states that placed a station here into those that did not. Both lists are sorted, so
 * a state can only be made needless by an earlier one. The second kind never are by each other. */
static void merge(Table *t, size_t site) {
    size_t skipped = count_of(t, &t->states), placed = count_of(t, &t->placed), fresh = 0;
    mem_sort(t->placed.at, placed, t->stride * sizeof(uint64_t), compare_states);
    t->merged.len = 0;
    for (size_t i = 0, j = 0; i < skipped || j < placed;) {
        if (j == placed || (i < skipped && compare_states(state_at(t, &t->states, i),
                                                          state_at(t, &t->placed, j)) <= 0)) {
            State *state = state_at(t, &t->states, i++);
            if (!is_needless(t, &t->placed, fresh, state))
                append(t, &t->merged, state);
            continue;
        }
        State *state = state_at(t, &t->placed, j++);
        if (is_needless(t, &t->merged, count_of(t, &t->merged), state))
            continue;
        VEC_PUSH(t->placements, (Placement){site, (size_t)state->trace});
        append(t, &t->merged, state)->trace = t->placements.len - 1;
        memmove(state_at(t, &t->placed, fresh++), state, t->stride * sizeof(uint64_t));
    }
    Words old = t->states;
    t->states = t->merged;
    t->merged = old;
}

/* One of the rows that end without a station is enough to rule out a state. */
static void blame(Table *t, const uint64_t *bits) {
    if (meets(t, bits, t->fatal))
        return;
    size_t w = 0;
    while (!(bits[w] & t->ends[w]))
        w++;
    size_t slot = 64 * w + (size_t)__builtin_ctzll(bits[w] & t->ends[w]);
    set_slot(t->fatal, slot, true);
    t->needed[t->slot_row[slot]] = true;
}

/* Leaves out the unweighted rows that stay open longest after site i: a quarter of those that tell
 * states apart. False if there is none. */
static bool relax(Table *t, size_t i) {
    size_t count = count_of(t, &t->states), sites = t->sweep->order->len;
    Indices keys = {0};
    for (size_t slot = 0; slot < 64 * t->words; slot++) {
        size_t waiting = 0;
        for (size_t s = 0; s < count && !t->slot_weight[slot]; s++)
            waiting += bits_of(state_at(t, &t->states, s))[slot / 64] >> slot % 64 & 1;
        if (waiting > 0 && waiting < count)
            VEC_PUSH(keys, (sites + i - t->last[t->slot_row[slot]]) * 64 * t->words + slot);
    }
    indices_normalise(&keys);
    for (size_t s = 0; s < count; s++) {
        State *state = state_at(t, &t->states, s);
        for (size_t k = 0; k < (keys.len + 3) / 4; k++) {
            size_t slot = keys.at[k] % (64 * t->words);
            state->open -= bits_of(state)[slot / 64] >> slot % 64 & 1;
            set_slot(bits_of(state), slot, false);
        }
    }
    mem_sort(t->states.at, count, t->stride * sizeof(uint64_t), compare_states);
    size_t kept = 0;
    for (size_t s = 0; s < count; s++)
        if (!is_needless(t, &t->states, kept, state_at(t, &t->states, s)))
            memmove(state_at(t, &t->states, kept++), state_at(t, &t->states, s),
                    t->stride * sizeof(uint64_t));
    t->states.len = kept * t->stride;
    bool relaxed = keys.len > 0;
    VEC_CLEAR(keys);
    return relaxed;
}

static void step(Table *t, size_t i) {
    prepare_site(t, i);
    uint64_t begun = 0;
    for (size_t w = 0; w < t->words; w++)
        begun += (uint64_t)__builtin_popcountll(t->begins[w]);
    size_t kept = 0;
    t->placed.len = 0;
    for (size_t s = 0; s < count_of(t, &t->states); s++) {
        State *state = state_at(t, &t->states, s);
        for (size_t w = 0; w < t->words; w++)
            bits_of(state)[w] |= t->begins[w];
        state->open += begun;
        if (worth_placing(t, bits_of(state)))
            place(t, state);
        if (meets(t, bits_of(state), t->ends))
            blame(t, bits_of(state));
        else
            memmove(state_at(t, &t->states, kept++), state, t->stride * sizeof(uint64_t));
    }
    t->states.len = kept * t->stride;
    if (t->placed.len)
        merge(t, t->sweep->order->at[i]);
}

static void table_init(Table *t, const Sweep *sweep) {
    size_t rows = sweep->matrix->rows.len;
    *t = (Table){.sweep = sweep,
                 .slack = weights_slack(sweep->weights, sweep->budget),
                 .place = mem_alloc(sweep->order->len, sizeof(size_t)),
                 .first = mem_alloc(3 * rows, sizeof(size_t))};
    t->last = t->first + rows;
    t->slot = t->last + rows;
    t->words = assign_slots(t) / 64 + 1;
    t->stride = HEADER_WORDS + t->words;
    t->slot_weight = mem_alloc(64 * t->words, sizeof(uint64_t));
    t->begins = mem_alloc(6 * t->words, sizeof(uint64_t));
    t->hits = t->begins + t->words;
    t->ends = t->hits + t->words;
    t->fatal = t->ends + t->words;
    t->only_here[0] = t->fatal + t->words;
    t->slot_row = mem_alloc(64 * t->words, sizeof(size_t));
    t->needed = mem_alloc(rows, sizeof(bool));
    t->only_here[1] = t->only_here[0] + t->words;
    t->states = (Words){mem_alloc(t->stride, sizeof(uint64_t)), t->stride, t->stride};
    state_at(t, &t->states, 0)->trace = NONE;
}

static void table_clear(Table *t) {
    mem_free(t->place);
    mem_free(t->first);
    mem_free(t->slot_weight);
    mem_free(t->begins);
    mem_free(t->slot_row);
    mem_free(t->needed);
    VEC_CLEAR(t->states);
    VEC_CLEAR(t->placed);
    VEC_CLEAR(t->merged);
    VEC_CLEAR(t->placements);
}

SweepResult sweep_run(const Sweep *sweep) {
    SweepResult result = {.complete = true};
    Table t;
    table_init(&t, sweep);
    for (size_t i = 0; i < sweep->order->len && t.states.len; i++) {
        step(&t, i);
        while (sweep->may_relax && count_of(&t, &t.states) > sweep->max_states && relax(&t, i))
            result.relaxed = true;
        size_t count = count_of(&t, &t.states);
        bool late = (i % 256 == 0 || count > 256) && deadline_passed(sweep->deadline);
        if (count > sweep->max_states || late) {
            result.complete = false;
            t.states.len = late ? 0 : sweep->max_states * t.stride;
        }
    }
    result.found = t.states.len > 0;
    size_t at = result.found ? (size_t)state_at(&t, &t.states, 0)->trace : NONE;
    for (; at != NONE; at = t.placements.at[at].previous)
        VEC_PUSH(result.cells, sweep->matrix->cells.at[t.placements.at[at].site]);
    for (size_t row = 0; row < sweep->matrix->rows.len; row++)
        if (t.needed[row] || sweep->set->rows.at[sweep->matrix->rows.at[row]].weight)
            VEC_PUSH(result.rows, sweep->matrix->rows.at[row]);
    table_clear(&t);
    return result;
}

void sweep_result_clear(SweepResult *result) {
    VEC_CLEAR(result->cells);
    VEC_CLEAR(result->rows);
}
