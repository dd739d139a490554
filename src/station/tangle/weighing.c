#include "station/tangle/weighing.h"

#include "hitting/ascent.h"
#include "hitting/weights.h"

enum {
    /* New rows gain more than exact weights for the old ones, until a bound is to be stated. */
    STEPS_PER_ROUND = 200,
    POLISHING_STEPS = 500,
    /* Rows that are kept for longer slow each step, and are seldom wanted again. */
    MAX_IDLE_ROUNDS = 5,
    FIRST_PLACES_PER_PITCH = 8,
    WORK_PER_END = 4000, /* for its ball, and the rows that start there */
};

/* A new row may end wherever this much mass has gathered since the last such place. */
#define LEAST_END_MASS 0.02
/* A row that holds this much of a station is not worth adding. */
#define HELD_ENOUGH 0.995

bool weighing_reaches_end(const Ruler *ruler, RunView centres) {
    if (centres.len == 0)
        return false;
    Run chain = ruler->chains[ruler_side(ruler, centres.at[0].first)];
    return centres.at[0].first == chain.first || centres.at[centres.len - 1].last + 1 == chain.last;
}

/* ---- Adding rows ---- */

typedef struct {
    Weighing *weighing;
    Doubles mass_before; /* by place, and one more */
    Indices ends;        /* the ticks at which a new row may start or stop */
    Problem centres;     /* of the piece from each of those to the next */
    Runs held;           /* the centres of the row in hand */
} Pricing;

static double mass_in(const Pricing *p, Run gaps) {
    const Indices *places = &p->weighing->places;
    return p->mass_before.at[indices_lower_bound(places, gaps.last + 1)] -
           p->mass_before.at[indices_lower_bound(places, gaps.first)];
}

static void add_row(Weighing *w, Run interval) {
    size_t ends[] = {interval.first, interval.last};
    Problem centres = ruler_centres(w->ruler, &(Indices){.at = ends, .len = 2}, BALL_OUTER);
    if (!weighing_reaches_end(w->ruler, problem_row(&centres, 0))) {
        VEC_PUSH(w->rows, (TangleRow){.interval = interval});
        VEC_PUSH(w->weights, 0);
        problem_add_row(&w->gaps, (Run){interval.first, interval.last - 1},
                        problem_row(&centres, 0));
    }
    problem_clear(&centres);
}

/* Of the rows that start at this end, adds the one that holds least, if that is too little. */
static void price_from(Pricing *p, size_t from) {
    const Ruler *ruler = p->weighing->ruler;
    size_t start = p->ends.at[from], chain_end = ruler->chains[ruler_side(ruler, start)].last;
    Run best = {start + 1, start}; /* it starts after the gap that has the mass */
    double least = HELD_ENOUGH;
    for (size_t to = from + 1; p->ends.at[to - 1] < chain_end; to++) {
        if (to == from + 1)
            runs_assign(&p->held, problem_row(&p->centres, from));
        else
            runs_intersect(&p->held, problem_row(&p->centres, to - 1));
        double mass = mass_in(p, (Run){start + 1, p->ends.at[to] - 1});
        if (mass >= least)
            break;
        for (size_t i = 0; i < p->held.len && mass < least; i++)
            mass += mass_in(p, p->held.at[i]);
        if (mass < least && !weighing_reaches_end(ruler, runs_view(&p->held))) {
            least = mass;
            best.last = p->ends.at[to];
        }
        if (p->held.len == 0)
            break;
    }
    if (best.last > best.first)
        add_row(p->weighing, best);
}

static size_t add_failed_rows(Weighing *w) {
    Pricing p = {.weighing = w};
    double mass = 0, at_last_end = 0;
    for (size_t i = 0; i < w->places.len; i++) {
        VEC_PUSH(p.mass_before, mass);
        mass += w->masses.at[i];
        if (mass >= at_last_end + LEAST_END_MASS) {
            VEC_PUSH(p.ends, w->places.at[i]);
            at_last_end = mass;
        }
    }
    VEC_PUSH(p.mass_before, mass);
    for (int side = 0; side < 2; side++) {
        VEC_PUSH(p.ends, w->ruler->chains[side].first);
        VEC_PUSH(p.ends, w->ruler->chains[side].last);
    }
    indices_normalise(&p.ends);
    p.centres = ruler_centres(w->ruler, &p.ends, BALL_OUTER);
    for (size_t from = 0; from + 1 < p.ends.len; from++)
        price_from(&p, from);
    size_t work = WORK_PER_END * p.ends.len;
    VEC_CLEAR(p.mass_before);
    VEC_CLEAR(p.ends);
    problem_clear(&p.centres);
    VEC_CLEAR(p.held);
    return work;
}

/* Half a station is spread over each pitch, which is too little for nearly any row. */
void weighing_start(Weighing *w, const Indices *stations) {
    w->gaps.cell_count = ruler_tick_count(w->ruler);
    for (size_t i = 0; i + 1 < stations->len; i++)
        if (stations->at[i] != w->ruler->chains[SIDE_P].last)
            ruler_divide(&w->places, w->ruler, (Run){stations->at[i], stations->at[i + 1]},
                         FIRST_PLACES_PER_PITCH, 0.5);
    indices_normalise(&w->places);
    for (size_t i = 0; i < w->places.len; i++)
        VEC_PUSH(w->masses, 0.5 / (double)FIRST_PLACES_PER_PITCH);
}

/* ---- Weighing them ---- */

static size_t middle_of(Run run) {
    return run.first + (run.last - run.first) / 2;
}

static size_t distance_between(size_t a, size_t b) {
    return MAX_OF(a, b) - MIN_OF(a, b);
}

/* Each mass goes to the nearest of the new places. */
static void move_masses(Weighing *w, const Runs *origins) {
    Indices places = {0};
    Doubles masses = {0};
    for (size_t i = 0; i < origins->len; i++) {
        VEC_PUSH(places, middle_of(origins->at[i]));
        VEC_PUSH(masses, 0);
    }
    for (size_t i = 0, near = 0; i < w->places.len && places.len > 0; i++) {
        size_t old = w->places.at[i];
        while (near + 1 < places.len &&
               distance_between(places.at[near + 1], old) < distance_between(places.at[near], old))
            near++;
        masses.at[near] += w->masses.at[i];
    }
    VEC_CLEAR(w->places);
    VEC_CLEAR(w->masses);
    w->places = places;
    w->masses = masses;
}

/* `compressed` gets the rows, on the new places. */
static size_t ascend(Problem *compressed, Weighing *w, size_t steps) {
    Runs origins = {0};
    ascent_compress(compressed, &origins, &w->gaps);
    move_masses(w, &origins);
    VEC_CLEAR(origins);
    return ascent_run(w->masses.at, w->weights.at, compressed, steps, w->deadline);
}

static void drop_idle_rows(Weighing *w) {
    Problem gaps = {.cell_count = w->gaps.cell_count};
    size_t kept = 0;
    for (size_t i = 0; i < w->rows.len; i++) {
        TangleRow row = w->rows.at[i];
        row.idle = w->weights.at[i] >= LEAST_WEIGHT ? 0 : row.idle + 1;
        if (row.idle >= MAX_IDLE_ROUNDS)
            continue;
        w->rows.at[kept] = row;
        w->weights.at[kept++] = w->weights.at[i];
        problem_add_row(&gaps, RUN_EMPTY, problem_row(&w->gaps, i));
    }
    w->rows.len = w->weights.len = kept;
    problem_clear(&w->gaps);
    w->gaps = gaps;
}

size_t weighing_round(Weighing *w) {
    Problem compressed;
    size_t work = add_failed_rows(w) + ascend(&compressed, w, STEPS_PER_ROUND);
    problem_clear(&compressed);
    drop_idle_rows(w);
    return work;
}

size_t weighing_estimate(Weighing *w) {
    Problem compressed;
    ascend(&compressed, w, POLISHING_STEPS);
    ascent_settle(&compressed, w->weights.at);
    Weights weights = weights_measure(&compressed, NULL);
    problem_clear(&compressed);
    return weights_bound(weights);
}

void weighing_clear(Weighing *w) {
    VEC_CLEAR(w->rows);
    problem_clear(&w->gaps);
    VEC_CLEAR(w->weights);
    VEC_CLEAR(w->places);
    VEC_CLEAR(w->masses);
}
