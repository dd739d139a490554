#include "station/tangle/thinning.h"

#include "hitting/swaps.h"

/* Many short rounds do better than a few long ones, since each brings new places. */
enum {
    FREED_STATIONS = 60,
    STEPS_PER_STATION = 30,
    /* A round's work grows as the cube of these places. */
    PLACES_PER_PITCH = 12,
    /* And this many more lie within a share of the pitch from its ends, to use up small slack. */
    PLACES_BESIDE = 4,
    BESIDE_SHARE = 32,
    WORK_PER_PLACE = 2000, /* for its ball and its rows */
};

/* The places of one round, in order along the chains. */
typedef struct {
    Indices ticks;
    Indices
        fixed_before; /* by place, and one more: how many earlier ones hold a station that stays */
} Places;

typedef struct {
    double distance;
    size_t station;
} Neighbour;

static int compare_neighbours(const void *left, const void *right) {
    const Neighbour *a = left, *b = right;
    if (a->distance != b->distance)
        return a->distance < b->distance ? -1 : 1;
    return a->station < b->station ? -1 : 1;
}

static bool is_end(const Ruler *ruler, size_t tick) {
    Run chain = ruler->chains[ruler_side(ruler, tick)];
    return tick == chain.first || tick == chain.last;
}

/* By station, whether it is among the nearest to a random one. The caller frees the array. */
static bool *choose_neighbourhood(Thinning *t) {
    size_t count = t->stations.len;
    Dot middle = ruler_dot(t->ruler, t->stations.at[random_below(&t->random, count)]);
    Neighbour *all = mem_alloc(count, sizeof *all);
    for (size_t i = 0; i < count; i++)
        all[i] =
            (Neighbour){dot_distance_squared(middle, ruler_dot(t->ruler, t->stations.at[i])), i};
    mem_sort(all, count, sizeof *all, compare_neighbours);
    bool *is_near = mem_alloc(count, sizeof *is_near);
    for (size_t i = 0; i < MIN_OF(FREED_STATIONS, count); i++)
        is_near[all[i].station] = true;
    mem_free(all);
    return is_near;
}

static void scatter_along(Indices *ticks, Thinning *t, Run pitch) {
    ruler_divide(ticks, t->ruler, pitch, PLACES_PER_PITCH, random_share(&t->random));
    size_t reach = (pitch.last - pitch.first) / BESIDE_SHARE + 1;
    for (size_t i = 0; i < PLACES_BESIDE; i++) {
        size_t step = random_below(&t->random, reach);
        VEC_PUSH(*ticks, random_below(&t->random, 2) == 0 ? pitch.first + step : pitch.last - step);
    }
}

/* `chosen` gets the places of the stations that are freed. */
static Places scatter(Indices *chosen, Thinning *t) {
    const Indices *stations = &t->stations;
    bool *is_near = choose_neighbourhood(t);
    Places places = {0};
    for (size_t i = 0; i < stations->len; i++) {
        VEC_PUSH(places.ticks, stations->at[i]);
        bool starts_pitch =
            stations->at[i] != t->ruler->chains[SIDE_P].last && i + 1 < stations->len;
        if (starts_pitch && (is_near[i] || is_near[i + 1]))
            scatter_along(&places.ticks, t, (Run){stations->at[i], stations->at[i + 1]});
    }
    indices_normalise(&places.ticks);
    size_t fixed = 0;
    for (size_t place = 0, i = 0; place < places.ticks.len; place++) {
        VEC_PUSH(places.fixed_before, fixed);
        if (places.ticks.at[place] != stations->at[i])
            continue;
        if (is_near[i] && !is_end(t->ruler, stations->at[i]))
            VEC_PUSH(*chosen, place);
        else
            fixed++;
        i++;
    }
    VEC_PUSH(places.fixed_before, fixed);
    mem_free(is_near);
    return places;
}

static size_t fixed_among(const Places *places, Run run) {
    return places->fixed_before.at[run.last + 1] - places->fixed_before.at[run.first];
}

/* Row i has the places that can be the centre of the piece from place i to the next. */
static Problem find_centres(const Ruler *ruler, const Places *places) {
    Problem in_ticks = ruler_centres(ruler, &places->ticks, BALL_INNER);
    Problem centres = {.cell_count = places->ticks.len};
    for (size_t piece = 0; piece < problem_row_count(&in_ticks); piece++) {
        RunView runs = problem_row(&in_ticks, piece);
        for (size_t i = 0; i < runs.len; i++) {
            size_t first = indices_lower_bound(&places->ticks, runs.at[i].first);
            size_t beyond = indices_lower_bound(&places->ticks, runs.at[i].last + 1);
            if (first < beyond)
                problem_join_run(&centres, (Run){first, beyond - 1});
        }
        problem_end_row(&centres, 0);
    }
    problem_clear(&in_ticks);
    return centres;
}

typedef struct {
    const Places *places;
    Problem centres, rows;
    size_t entries;
    /* How many centres the pitch of 1, 2, 3 and so on pieces has: from the place that is being
     * listed, and from the one after it. */
    Indices counts, later_counts;
} Listing;

/* A station lies between the two places, or at a centre for that pitch. Where even neighbours have
 * no centre, as at an exact tie, there is no row, and the exact test has the last word. */
static void add_row(Listing *l, size_t from, size_t to, const Runs *centres) {
    size_t size = to - from - 1;
    for (size_t i = 0; i < centres->len; i++) {
        if (fixed_among(l->places, centres->at[i]) > 0)
            return;
        size += run_length(centres->at[i]);
    }
    if (size == 0)
        return;
    problem_add_row(&l->rows, (Run){from + 1, to - 1}, runs_view(centres));
    l->entries += size;
}

/* A row is left out if a shorter pitch within its own has no more centres, and so implies it. */
static void list_rows_from(Listing *l, Runs *centres, size_t from, size_t last_place) {
    l->counts.len = 0;
    runs_assign(centres, problem_row(&l->centres, from));
    for (size_t to = from + 1;; to++) {
        size_t count = runs_size(runs_view(centres)), shorter = l->counts.len;
        assert(shorter == 0 || (l->later_counts.at && shorter <= l->later_counts.len));
        bool is_implied = shorter > 0 && (count == VEC_LAST(l->counts) ||
                                          count == l->later_counts.at[shorter - 1]);
        VEC_PUSH(l->counts, count);
        if (!is_implied)
            add_row(l, from, to, centres);
        if (count == 0 || to == last_place || fixed_among(l->places, (Run){to, to}) > 0)
            return;
        runs_intersect(centres, problem_row(&l->centres, to));
    }
}

/* False if there are too many entries. Clear the rows in any case. */
static bool list_rows(Problem *rows, const Thinning *t, const Places *places) {
    Listing l = {places, find_centres(t->ruler, places), .rows.cell_count = places->ticks.len};
    Runs centres = {0};
    size_t last_place = places->ticks.len - 1;
    for (size_t to = last_place; to > 0 && l.entries <= t->max_entries; to--) {
        if (places->ticks.at[to] == t->ruler->chains[SIDE_Q].first)
            continue;
        list_rows_from(&l, &centres, to - 1, last_place);
        Indices spare = l.later_counts;
        l.later_counts = l.counts;
        l.counts = spare;
    }
    *rows = l.rows;
    problem_clear(&l.centres);
    VEC_CLEAR(l.counts);
    VEC_CLEAR(l.later_counts);
    VEC_CLEAR(centres);
    return l.entries <= t->max_entries;
}

static void move_stations(Thinning *t, const Places *places, const Indices *chosen) {
    t->stations.len = 0;
    for (size_t place = 0; place < places->ticks.len; place++)
        if (fixed_among(places, (Run){place, place}) > 0)
            VEC_PUSH(t->stations, places->ticks.at[place]);
    for (size_t i = 0; i < chosen->len; i++)
        VEC_PUSH(t->stations, places->ticks.at[chosen->at[i]]);
    indices_normalise(&t->stations);
}

size_t thinning_round(Thinning *t) {
    Indices chosen = {0};
    Places places = scatter(&chosen, t);
    Problem rows;
    size_t work = t->max_entries;
    if (list_rows(&rows, t, &places)) {
        work = swaps_improve(&chosen, &(Swaps){.problem = &rows,
                                               .steps = STEPS_PER_STATION * chosen.len,
                                               .work = SIZE_MAX,
                                               .random = &t->random,
                                               .deadline = t->deadline});
        move_stations(t, &places, &chosen);
    }
    work += WORK_PER_PLACE * places.ticks.len;
    problem_clear(&rows);
    VEC_CLEAR(chosen);
    VEC_CLEAR(places.ticks);
    VEC_CLEAR(places.fixed_before);
    return work;
}
