#include "explain/setting.h"

/* The edge that joins two strands of a tile into one chain. It may hold no station and needs no
 * centre, so it is as good as absent. */
static bool is_gap(const Terms *terms, size_t part) {
    return (terms->at[part] & TERM_GAP) != 0;
}

static bool ends_strand(const Terms *terms, size_t part) {
    return part == 0 || part + 1 == terms->len || is_gap(terms, part - 1) ||
           is_gap(terms, part + 1);
}

static bool is_in_core(const Terms *terms, size_t part) {
    return !term_is_outside(terms->at[part]);
}

static bool is_forced(const Terms *terms, size_t part) {
    return term_is_forced(terms->at[part]) && !ends_strand(terms, part);
}

static bool is_forbidden(const Terms *terms, size_t part) {
    return term_is_forbidden(terms->at[part]) && !is_gap(terms, part);
}

typedef bool Test(const Terms *terms, size_t part);

/* The maximal runs of parts that pass a test. */
static Runs runs_that(const Terms *terms, Test *test) {
    Runs runs = {0};
    for (size_t part = 0; part < terms->len; part++) {
        if (!test(terms, part))
            continue;
        if (runs.len > 0 && VEC_LAST(runs).last + 1 == part)
            VEC_LAST(runs).last = part;
        else
            VEC_PUSH(runs, (Run){part, part});
    }
    return runs;
}

bool setting_has_cores(const Instance *instance) {
    for (int side = 0; side < 2; side++)
        for (size_t part = 0; part < instance->terms[side].len; part++)
            if (!is_in_core(&instance->terms[side], part) &&
                (part == 0 || part + 1 < instance->terms[side].len))
                return true;
    return false;
}

bool setting_forbids(const Instance *instance) {
    for (int side = 0; side < 2; side++)
        for (size_t part = 0; part < instance->terms[side].len; part++)
            if (is_forbidden(&instance->terms[side], part))
                return true;
    return false;
}

static void name_runs(Spots *spots, const Instance *instance, Test *test) {
    for (int side = 0; side < 2; side++) {
        Runs runs = runs_that(&instance->terms[side], test);
        for (size_t i = 0; i < runs.len; i++) {
            VEC_PUSH(spots->positions[side],
                     chain_vertex(instance->chains[side], part_first_vertex(runs.at[i].first)));
            VEC_PUSH(spots->positions[side],
                     chain_vertex(instance->chains[side], part_last_vertex(runs.at[i].last)));
        }
        VEC_CLEAR(runs);
    }
}

void setting_name(Spots *spots, const Instance *instance) {
    if (setting_has_cores(instance))
        name_runs(spots, instance, is_in_core);
    name_runs(spots, instance, is_forced);
    name_runs(spots, instance, is_forbidden);
}

/* ---- The curves ---- */

/* A vertex or a named point, in the list of a chain. */
typedef struct {
    Point point;
    size_t spot;        /* or NONE */
    bool starts_strand; /* other than the first */
} Stop;

typedef VEC(Stop) Stops;

static Stops list_stops(const Spots *spots, const Instance *instance, int side) {
    Chain chain = instance->chains[side];
    const Positions *named = &spots->positions[side];
    Stops stops = {0};
    for (size_t v = 0, next = 0; v < chain.len; v++) {
        bool starts_strand = v > 0 && is_gap(&instance->terms[side], part_of_edge(v - 1));
        VEC_PUSH(stops, (Stop){chain.at[v], NONE, starts_strand});
        for (; next < named->len && named->at[next].vertex == v; next++) {
            size_t spot = spots->numbers[side].at[next];
            if (position_is_vertex(named->at[next]))
                VEC_LAST(stops).spot = spot;
            else
                VEC_PUSH(stops, (Stop){spots->points.at[spot], spot, false});
        }
    }
    return stops;
}

static bool are_same(const Stops *p, const Stops *q) {
    bool same = p->len == q->len;
    for (size_t i = 0; same && i < p->len; i++)
        same = p->at[i].spot == q->at[i].spot && p->at[i].starts_strand == q->at[i].starts_strand &&
               point_equal(p->at[i].point, q->at[i].point);
    return same;
}

static bool are_in_equal_steps(RealPool *pool, const Stop three[3]) {
    RealScope scope = real_scope_open(pool);
    bool equal = point_equal(point_sub(three[1].point, three[0].point),
                             point_sub(three[2].point, three[1].point));
    real_scope_close(pool, scope);
    return equal;
}

/* How many stops, from this one on, have names that count up: all known, or all new and in equal
 * steps. */
static size_t count_series(RealPool *pool, const Stops *stops, size_t first,
                           const bool *is_defined) {
    const Stop *at = stops->at + first;
    size_t count = 1;
    for (; at->spot != NONE && first + count < stops->len; count++) {
        if (at[count].spot != at->spot + count || at[count].starts_strand ||
            is_defined[at[count].spot] != is_defined[at->spot])
            break;
        if (!is_defined[at->spot] && count >= 2 && !are_in_equal_steps(pool, at + count - 2))
            break;
    }
    return count;
}

/* A name gets its coordinates the first time. */
static void tell_stop(Prose *p, Stop stop, const bool *is_defined) {
    if (stop.spot == NONE)
        prose_point(p, stop.point);
    else if (is_defined[stop.spot])
        prose_spot(p, stop.spot);
    else
        prose_definition(p, stop.spot);
}

static void tell_stops(Prose *p, RealPool *pool, const Stops *stops, bool *is_defined) {
    for (size_t i = 0; i < stops->len;) {
        const Stop *at = stops->at + i;
        if (i > 0)
            prose_say(p, at->starts_strand ? "; in a further strand, through " : ", ");
        tell_stop(p, at[0], is_defined);
        size_t count = p->spots->are_indexed ? count_series(pool, stops, i, is_defined) : 1;
        if (count >= LEAST_SERIES) {
            prose_say(p, ", ");
            tell_stop(p, at[1], is_defined);
            prose_say(p, ", and so on %sto ", is_defined[at->spot] ? "" : "in equal steps ");
            tell_stop(p, at[count - 1], is_defined);
        } else {
            count = 1;
        }
        for (size_t told = 0; at->spot != NONE && told < count; told++)
            is_defined[at[told].spot] = true;
        i += count;
    }
    prose_say(p, ". ");
}

static void tell_curves(Prose *p, const Instance *instance) {
    Stops stops[2] = {list_stops(p->spots, instance, SIDE_P),
                      list_stops(p->spots, instance, SIDE_Q)};
    bool *is_defined = mem_alloc(p->spots->points.len, sizeof(bool));
    bool coincide = are_same(&stops[SIDE_P], &stops[SIDE_Q]);
    prose_heading(p, "Curves");
    prose_say(p,
              coincide ? "$P$ (blue) and $Q$ (red) both run through " : "$P$ (blue) runs through ");
    tell_stops(p, instance->pool, &stops[SIDE_P], is_defined);
    if (!coincide) {
        prose_say(p, "$Q$ (red) runs through ");
        tell_stops(p, instance->pool, &stops[SIDE_Q], is_defined);
    }
    prose_say(p, "The radius ");
    prose_eps(p);
    prose_say(p, " is ");
    prose_number(p, instance->eps.length);
    prose_say(p, ".");
    prose_end_paragraph(p);
    mem_free(is_defined);
    VEC_CLEAR(stops[SIDE_P]);
    VEC_CLEAR(stops[SIDE_Q]);
}

/* ---- The terms ---- */

static NamedSpans spans_that(const Spots *spots, const Instance *instance, int side, Test *test) {
    Runs runs = runs_that(&instance->terms[side], test);
    Chain chain = instance->chains[side];
    NamedSpans spans = {0};
    for (size_t i = 0; i < runs.len; i++) {
        Run run = runs.at[i];
        VEC_PUSH(
            spans,
            (NamedSpan){
                .side = side,
                .from = spots_find(spots, side, chain_vertex(chain, part_first_vertex(run.first))),
                .to = spots_find(spots, side, chain_vertex(chain, part_last_vertex(run.last))),
                .closed_from = part_is_vertex(run.first),
                .closed_to = part_is_vertex(run.last)});
    }
    VEC_CLEAR(runs);
    return spans;
}

static void tell_spans(Prose *p, const NamedSpans *spans, const char *word) {
    for (size_t i = 0; i < spans->len; i++) {
        prose_join(p, i, spans->len, word);
        prose_span(p, spans->at[i]);
    }
    prose_say(p, ". ");
}

static bool have_same_names(const NamedSpans *a, const NamedSpans *b) {
    bool same = a->len == b->len;
    for (size_t i = 0; same && i < a->len; i++)
        same = a->at[i].from == b->at[i].from && a->at[i].to == b->at[i].to;
    return same;
}

static void tell_cores(Prose *p, const Instance *instance) {
    NamedSpans cores[2];
    for (int side = 0; side < 2; side++)
        cores[side] = spans_that(p->spots, instance, side, is_in_core);
    bool are_alike = have_same_names(&cores[SIDE_P], &cores[SIDE_Q]);
    for (int side = 0; side < (are_alike ? 1 : 2); side++) {
        const char *owner = side == SIDE_P ? "$P$" : "$Q$";
        if (are_alike)
            owner = "each chain";
        if (cores[side].len == 0)
            prose_say(p, "There is no core on %s", owner);
        else
            prose_say(p, cores[side].len == 1 ? "The core of %s lies " : "The cores of %s lie ",
                      owner);
        tell_spans(p, &cores[side], "and");
    }
    prose_say(
        p,
        "Only the stations in a core count, and only the pitches that overlap one need a centre. ");
    VEC_CLEAR(cores[SIDE_P]);
    VEC_CLEAR(cores[SIDE_Q]);
}

static void tell_conditions(Prose *p, const Instance *instance, int side) {
    NamedSpans forced = spans_that(p->spots, instance, side, is_forced);
    NamedSpans forbidden = spans_that(p->spots, instance, side, is_forbidden);
    if (forced.len > 0) {
        prose_say(p, forced.len == 1 ? "A %s station is forced " : "There are forced %s stations ",
                  colour_of_side(side));
        tell_spans(p, &forced, "and");
    }
    if (forbidden.len > 0) {
        prose_say(p, "No %s station may lie ", colour_of_side(side));
        tell_spans(p, &forbidden, "or");
    }
    VEC_CLEAR(forced);
    VEC_CLEAR(forbidden);
}

void setting_tell(Prose *p, const Instance *instance) {
    tell_curves(p, instance);
    if (instance->plain)
        return;
    prose_heading(p, "Terms");
    if (setting_has_cores(instance))
        tell_cores(p, instance);
    for (int side = 0; side < 2; side++)
        tell_conditions(p, instance, side);
    prose_say(p, "The ends of %s are stations.",
              setting_has_cores(instance) ? "every strand" : "both chains");
    prose_end_paragraph(p);
}
