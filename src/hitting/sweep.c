#include "hitting/sweep.h"

#include "hitting/schedule.h"
#include "hitting/states.h"

enum {
    /* Relaxing leaves out one in this many rows at a time. A larger share makes room in fewer
     * rounds, and weakens the bound more than it must. */
    RELAXED_SHARE = 4,
    /* The clock is read at every step with more states than this, and otherwise at every so many
     * steps. More notices the deadline later, and fewer spends more time on the clock. */
    STATES_PER_CLOCK = 256,
    STEPS_PER_CLOCK = 256,
};

/* The sites that are next to a site in the matrix, whatever the order. */
enum { NEIGHBOUR_BEFORE, NEIGHBOUR_AFTER, NEIGHBOURS };

/* The chosen sites of all states form a tree. */
typedef struct {
    size_t site, previous;
} Choice;

/* Sets of slots, for the site of the current step. */
typedef struct {
    uint64_t *hit;                   /* the rows that it lies in */
    uint64_t *opening;               /* those of them that open here, */
    uint64_t *closing;               /* and that close here */
    uint64_t *blamed;                /* those that close here and have ruled out a state */
    uint64_t *missed_by[NEIGHBOURS]; /* those that it lies in and that neighbour does not */
    bool is_to_come[NEIGHBOURS];
    uint64_t opening_count;
} Site;

typedef struct {
    const Sweep *sweep;
    Schedule schedule;
    uint64_t slack;
    size_t words;        /* of a set of slots */
    size_t *row_in_slot; /* the latest to have had it */
    uint64_t *weight_in_slot;
    bool *is_blamed; /* by row */
    Site site;
    States states;           /* sorted, and none makes another needless */
    States choosers, merged; /* within a step: those that choose its site, and the next `states` */
    VEC(Choice) choices;
} Table;

static void empty_set(const Table *t, uint64_t *set) {
    memset(set, 0, t->words * sizeof(uint64_t));
}

/* The neighbour may be past either end. */
static void compare_with_neighbour(Table *t, size_t step, int which, size_t neighbour) {
    const Matrix *m = t->sweep->matrix;
    Site *site = &t->site;
    site->is_to_come[which] =
        neighbour < matrix_site_count(m) && t->schedule.step_of[neighbour] > step;
    if (!site->is_to_come[which])
        return;
    memcpy(site->missed_by[which], site->hit, t->words * sizeof(uint64_t));
    IndexView rows = matrix_rows_of(m, neighbour);
    for (size_t i = 0; i < rows.len; i++) {
        Opening opening = t->schedule.openings[rows.at[i]];
        if (opening.first_step <= step) /* or else its slot is still another row's */
            bits_remove(site->missed_by[which], opening.slot);
    }
}

static void prepare_site(Table *t, size_t step) {
    const Matrix *m = t->sweep->matrix;
    size_t index = t->sweep->order->at[step];
    Site *site = &t->site;
    empty_set(t, site->hit);
    empty_set(t, site->opening);
    empty_set(t, site->closing);
    empty_set(t, site->blamed);
    site->opening_count = 0;
    IndexView rows = matrix_rows_of(m, index);
    for (size_t i = 0; i < rows.len; i++) {
        Opening opening = t->schedule.openings[rows.at[i]];
        bits_add(site->hit, opening.slot);
        if (opening.first_step == step) {
            bits_add(site->opening, opening.slot);
            site->opening_count++;
            t->row_in_slot[opening.slot] = rows.at[i];
            t->weight_in_slot[opening.slot] = matrix_weight(m, rows.at[i]);
        }
        if (opening.last_step == step)
            bits_add(site->closing, opening.slot);
        assert(t->row_in_slot[opening.slot] == rows.at[i]);
    }
    compare_with_neighbour(t, step, NEIGHBOUR_BEFORE, index > 0 ? index - 1 : NONE);
    compare_with_neighbour(t, step, NEIGHBOUR_AFTER, index + 1);
}

/* A state can pass the site over if a neighbour that is still to come hits all the same rows. */
static bool is_worth_choosing(const Table *t, const State *state) {
    const Site *site = &t->site;
    if (!bits_meet(state->rows, site->hit, t->words))
        return false;
    for (int which = 0; which < NEIGHBOURS; which++)
        if (site->is_to_come[which] && !bits_meet(state->rows, site->missed_by[which], t->words))
            return false;
    return true;
}

static uint64_t weight_of_word(const Table *t, uint64_t word, size_t index) {
    uint64_t weight = 0;
    for (; word != 0; word &= word - 1)
        weight += t->weight_in_slot[lowest_slot(word, index)];
    return weight;
}

/* A hitting set of n sites wastes n * scale - total. So one within the budget wastes no more than
 * the slack, and waste only grows. */
static void choose_site(Table *t, const State *from) {
    Weights weights = t->sweep->weights;
    State *state = states_append(&t->choosers, from);
    uint64_t carried = 0;
    for (size_t w = 0; w < t->words; w++) {
        uint64_t served = state->rows[w] & t->site.hit[w];
        state->rows[w] &= ~served;
        state->waiting -= (uint64_t)__builtin_popcountll(served);
        if (weights.total > 0)
            carried += weight_of_word(t, served, w);
    }
    assert(carried <= weights.scale);
    state->chosen++;
    state->waste += weights.scale - carried;
    if (state->waste > t->slack)
        t->choosers.count--;
}

/* One of the rows that close without a site is enough to rule out a state. A row that is blamed
 * already is preferred, which keeps the certificate small. */
static void blame(Table *t, const State *state) {
    if (bits_meet(state->rows, t->site.blamed, t->words))
        return;
    size_t w = 0;
    while ((state->rows[w] & t->site.closing[w]) == 0)
        w++;
    size_t slot = lowest_slot(state->rows[w] & t->site.closing[w], w);
    bits_add(t->site.blamed, slot);
    t->is_blamed[t->row_in_slot[slot]] = true;
}

/* Merges the choosers into the states that passed the site over. Both lists are sorted, so a state
 * can only be made needless by an earlier one. The passers never are by each other, so they are
 * compared only with the choosers that were kept, which move to the front of their list. */
static void merge(Table *t, size_t site) {
    States *passers = &t->states, *choosers = &t->choosers;
    states_sort(choosers);
    t->merged.count = 0;
    size_t i = 0, j = 0, kept = 0;
    while (i < passers->count || j < choosers->count) {
        bool passer_is_next = j == choosers->count ||
                              (i < passers->count &&
                               state_compare(states_at(passers, i), states_at(choosers, j)) <= 0);
        if (passer_is_next) {
            const State *passer = states_at(passers, i++);
            if (!states_outdo(choosers, kept, passer))
                states_append(&t->merged, passer);
            continue;
        }
        const State *chooser = states_at(choosers, j++);
        if (states_outdo(&t->merged, t->merged.count, chooser))
            continue;
        VEC_PUSH(t->choices, (Choice){site, (size_t)chooser->trace});
        states_append(&t->merged, chooser)->trace = t->choices.len - 1;
        states_set(choosers, kept++, chooser);
    }
    States spent = t->states;
    t->states = t->merged;
    t->merged = spent;
}

static void take_step(Table *t, size_t step) {
    prepare_site(t, step);
    size_t kept = 0;
    t->choosers.count = 0;
    for (size_t i = 0; i < t->states.count; i++) {
        State *state = states_at(&t->states, i);
        for (size_t w = 0; w < t->words; w++)
            state->rows[w] |= t->site.opening[w];
        state->waiting += t->site.opening_count;
        if (is_worth_choosing(t, state))
            choose_site(t, state);
        if (bits_meet(state->rows, t->site.closing, t->words))
            blame(t, state);
        else
            states_set(&t->states, kept++, state);
    }
    t->states.count = kept;
    if (t->choosers.count > 0)
        merge(t, t->sweep->order->at[step]);
}

typedef VEC(Opening) Openings;

static int compare_by_late_closing(const void *left, const void *right) {
    const Opening *a = left, *b = right;
    if (a->last_step != b->last_step)
        return a->last_step > b->last_step ? -1 : 1;
    if (a->slot != b->slot)
        return a->slot < b->slot ? -1 : 1;
    return 0;
}

/* The unweighted rows that some states wait for and others do not, last to close first. */
static Openings find_telling_rows(const Table *t) {
    Openings telling = {0};
    for (size_t slot = 0; slot < t->schedule.slot_count; slot++) {
        if (t->weight_in_slot[slot] > 0)
            continue;
        size_t waiting = 0;
        for (size_t i = 0; i < t->states.count; i++)
            if (bits_have(states_at(&t->states, i)->rows, slot))
                waiting++;
        if (waiting > 0 && waiting < t->states.count)
            VEC_PUSH(telling, t->schedule.openings[t->row_in_slot[slot]]);
    }
    VEC_SORT(telling, compare_by_late_closing);
    return telling;
}

static void drop_needless(States *states) {
    states_sort(states);
    size_t kept = 0;
    for (size_t i = 0; i < states->count; i++)
        if (!states_outdo(states, kept, states_at(states, i)))
            states_set(states, kept++, states_at(states, i));
    states->count = kept;
}

/* Leaves out the rows that would keep states apart for longest, so that those states fall together.
 * False if there are none. */
static bool relax(Table *t) {
    Openings telling = find_telling_rows(t);
    size_t left_out = (telling.len + RELAXED_SHARE - 1) / RELAXED_SHARE;
    for (size_t i = 0; i < t->states.count; i++) {
        State *state = states_at(&t->states, i);
        for (size_t k = 0; k < left_out; k++)
            if (bits_have(state->rows, telling.at[k].slot)) {
                bits_remove(state->rows, telling.at[k].slot);
                state->waiting--;
            }
    }
    drop_needless(&t->states);
    VEC_CLEAR(telling);
    return left_out > 0;
}

static uint64_t *new_set(const Table *t) {
    return mem_alloc(t->words, sizeof(uint64_t));
}

static void table_init(Table *t, const Sweep *sweep) {
    *t = (Table){.sweep = sweep,
                 .slack = weights_slack(sweep->weights, sweep->budget),
                 .is_blamed = mem_alloc(matrix_row_count(sweep->matrix), sizeof(bool))};
    schedule_init(&t->schedule, sweep->matrix, sweep->order);
    t->words = t->schedule.slot_count / WORD_BITS + 1;
    t->row_in_slot = mem_alloc(t->schedule.slot_count, sizeof(size_t));
    t->weight_in_slot = mem_alloc(t->schedule.slot_count, sizeof(uint64_t));
    t->site = (Site){.hit = new_set(t),
                     .opening = new_set(t),
                     .closing = new_set(t),
                     .blamed = new_set(t),
                     .missed_by = {new_set(t), new_set(t)}};
    t->states.words = t->choosers.words = t->merged.words = t->words;
    State *nothing_chosen = mem_alloc(states_stride(&t->states), sizeof(uint64_t));
    nothing_chosen->trace = NONE;
    states_append(&t->states, nothing_chosen);
    mem_free(nothing_chosen);
}

static void table_clear(Table *t) {
    schedule_clear(&t->schedule);
    mem_free(t->row_in_slot);
    mem_free(t->weight_in_slot);
    mem_free(t->is_blamed);
    mem_free(t->site.hit);
    mem_free(t->site.opening);
    mem_free(t->site.closing);
    mem_free(t->site.blamed);
    for (int which = 0; which < NEIGHBOURS; which++)
        mem_free(t->site.missed_by[which]);
    VEC_CLEAR(t->states.store);
    VEC_CLEAR(t->choosers.store);
    VEC_CLEAR(t->merged.store);
    VEC_CLEAR(t->choices);
}

static inline bool states_are_sound(const Table *t) {
    for (size_t i = 0; i < t->states.count; i++) {
        const State *state = states_at(&t->states, i);
        uint64_t waiting = 0;
        for (size_t w = 0; w < t->words; w++)
            waiting += (uint64_t)__builtin_popcountll(state->rows[w]);
        if (waiting != state->waiting || state->waste > t->slack)
            return false;
        if (i > 0 && states_at(&t->states, i - 1)->chosen > state->chosen)
            return false;
    }
    return true;
}

/* Keeps the table within its room, and the sweep within its time. */
static void keep_limits(SweepResult *result, Table *t, size_t step) {
    const Sweep *sweep = t->sweep;
    while (sweep->may_relax && t->states.count > sweep->max_states && relax(t))
        result->relaxed = true;
    bool reads_clock = step % STEPS_PER_CLOCK == 0 || t->states.count > STATES_PER_CLOCK;
    if (reads_clock && deadline_passed(sweep->deadline)) {
        result->complete = false;
        t->states.count = 0;
    } else if (t->states.count > sweep->max_states) {
        result->complete = false;
        t->states.count = sweep->max_states;
    }
}

static void read_cells(Indices *cells, const Table *t, const State *state) {
    assert(state->waiting == 0);
    for (size_t at = (size_t)state->trace; at != NONE; at = t->choices.at[at].previous)
        VEC_PUSH(*cells, matrix_cell_of_site(t->sweep->matrix, t->choices.at[at].site));
    assert(cells->len == state->chosen && cells->len <= t->sweep->budget);
}

SweepResult sweep_run(const Sweep *sweep) {
    const Matrix *matrix = sweep->matrix;
    SweepResult result = {.complete = true};
    Table t;
    table_init(&t, sweep);
    for (size_t step = 0; step < sweep->order->len && t.states.count > 0; step++) {
        take_step(&t, step);
        result.work += (uint64_t)t.states.count * t.states.count;
        keep_limits(&result, &t, step);
        assert(states_are_sound(&t));
    }
    result.found = t.states.count > 0;
    if (result.found)
        read_cells(&result.cells, &t, states_at(&t.states, 0));
    for (size_t row = 0; row < matrix_row_count(matrix); row++)
        if (t.is_blamed[row] || matrix_weight(matrix, row) > 0)
            VEC_PUSH(result.rows, matrix_problem_row(matrix, row));
    table_clear(&t);
    return result;
}

void sweep_result_clear(SweepResult *result) {
    VEC_CLEAR(result->cells);
    VEC_CLEAR(result->rows);
}
