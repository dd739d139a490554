#include "station/search/approximate.h"

#include "station/march.h"

/* The approximation rounds ever more finely, by this factor, up to this. Finer meets the paper's
 * bound on chains that are closer to a tie, with longer numbers at every step. */
enum { GREEDY_BITS_FACTOR = 4, MAX_GREEDY_BITS = 640 };

/* Chains with fewer vertices together are quick to do exactly, which gives simpler stations. */
enum { LEAST_VERTICES_FOR_DOUBLES = 32 };

typedef struct {
    Search *search;
    Separable blank;   /* what the rows of each pass start as */
    Separable best[2]; /* by chain */
} Approximation;

static size_t best_bound(const Approximation *a) {
    return separable_pitches(&a->best[SIDE_P]) + separable_pitches(&a->best[SIDE_Q]);
}

static Greedy greedy_of(const Search *search, slong bits) {
    return (Greedy){.instance = search->instance,
                    .pinches = search->pinches,
                    .limit = search->limits->greedy_pitches,
                    .deadline = search->deadline,
                    .bits = bits};
}

/* Returns whether more bits could not help: rounding back and rounding on took as many steps, which
 * are then OPT, or there was no cover within the limit, or no room for more rows. */
static bool pass_exactly(Approximation *a, slong bits) {
    Greedy greedy = greedy_of(a->search, bits);
    Cover cover = {0};
    size_t steps[2];
    cover_add_forced(&cover, greedy.instance);
    bool is_cut_short = !greedy_complete(&cover, steps, &greedy);
    search_offer_cover(a->search, &cover);
    for (int side = 0; side < 2; side++) {
        Separable rows = a->blank;
        greedy_bound(&rows, &greedy, side);
        is_cut_short = is_cut_short || separable_is_full(&rows);
        separable_merge(&a->best[side], &rows);
    }
    return is_cut_short || steps[SIDE_P] + steps[SIDE_Q] == best_bound(a);
}

/* Returns the same. Its exact steps are rounded about as finely as the others. */
static bool pass_in_doubles(Approximation *a) {
    Greedy greedy = greedy_of(a->search, (slong)GREEDY_BITS * GREEDY_BITS_FACTOR);
    Cover cover = {0};
    size_t steps[2];
    Separable rows[2] = {a->blank, a->blank};
    cover_add_forced(&cover, greedy.instance);
    bool is_complete = march_both_chains(&cover, steps, rows, &greedy);
    if (is_complete)
        search_offer_cover(a->search, &cover);
    cover_clear(&cover);
    bool is_full = separable_is_full(&rows[SIDE_P]) || separable_is_full(&rows[SIDE_Q]);
    for (int side = 0; side < 2; side++)
        separable_merge(&a->best[side], &rows[side]);
    return is_complete && (is_full || steps[SIDE_P] + steps[SIDE_Q] == best_bound(a));
}

static size_t vertex_count(const Instance *instance) {
    return instance->chains[SIDE_P].len + instance->chains[SIDE_Q].len;
}

static void take_passes(Approximation *a) {
    if (vertex_count(a->search->instance) >= LEAST_VERTICES_FOR_DOUBLES && pass_in_doubles(a))
        return;
    for (slong bits = GREEDY_BITS; bits <= MAX_GREEDY_BITS; bits *= GREEDY_BITS_FACTOR)
        if (deadline_passed(a->search->deadline) || pass_exactly(a, bits))
            break;
}

static void offer_bounds(Search *search, Separable blank) {
    assert(search->instance->plain);
    Solution *s = search->solution;
    Approximation a = {.search = search, .blank = blank};
    take_passes(&a);
    if (!blank.has_proof) {
        s->lower = MAX_OF(s->lower, best_bound(&a));
    } else if (best_bound(&a) > s->lower) {
        Refutation refutation = separable_refutation(a.best, search->instance);
        search_offer_refutation(search, &refutation);
    }
    for (int side = 0; side < 2; side++) {
        s->separable[side] = separable_pitches(&a.best[side]);
        separable_clear(&a.best[side]);
    }
}

void search_offer_separable(Search *search) {
    const Instance *instance = search->instance;
    size_t vertices = vertex_count(instance);
    size_t most = search->limits->breakpoints;
    if (instance->plain && !instance->strict && vertices < most)
        offer_bounds(search, (Separable){.has_proof = true, .room = (most - vertices) / 2});
}

void approximate_run(Search *search, bool with_proof) {
    Solution *s = search->solution;
    offer_bounds(search, (Separable){.has_proof = with_proof, .room = NONE});
    if (s->upper <= 2 * s->lower)
        return;
    if (deadline_passed(search->deadline))
        s->stopped = deadline_cause(search->deadline);
    else
        s->stopped = "the greedy rule takes over " QUOTED_MILLIONS(MAX_GREEDY_MILLIONS) " steps";
}
