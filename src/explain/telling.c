#include "explain/telling.h"

#include "explain/cases.h"
#include "explain/setting.h"
#include "station/centres.h"

static void say_amount(Prose *p, const Argument *a, size_t count) {
    bool has_cores = setting_has_cores(a->instance);
    prose_count(p, count, has_cores ? "station" : "pitch");
    prose_say(p, "%s", has_cores ? " in the cores" : "");
}

void tell_result(Text *out, ProseFormat format, const Argument *a) {
    Prose p = {.out = out, .format = format, .spots = &a->spots};
    const Solution *s = &a->shown;
    const char *terms = a->instance->plain ? "" : " that keeps the terms below";
    if (s->impossible) {
        prose_say(&p, "There is no cover%s", terms);
    } else if (a->has_lower) {
        prose_say(&p, "Every cover%s has at least ", terms);
        say_amount(&p, a, s->lower);
        if (s->upper != NONE)
            prose_say(&p, s->upper == s->lower ? ", and one has just %zu" : ", and one has %zu",
                      s->upper);
    } else {
        prose_say(&p, "There is a cover%s, with ", terms);
        say_amount(&p, a, s->upper);
    }
    prose_say(&p, ".");
    if (argument_needs_wholeness(a)) {
        prose_say(&p, " A count is a whole number, so it is not ");
        prose_number(&p, a->premise->question.bound);
        prose_say(&p, ".");
    }
    prose_end_paragraph(&p);
}

void tell_setting(Text *out, ProseFormat format, const Argument *a) {
    setting_tell(&(Prose){.out = out, .format = format, .spots = &a->spots}, a->instance);
}

/* ---- The rows ---- */

static bool is_for_either_colour(const Line *line) {
    if (line->spans.len != 2)
        return false;
    NamedSpan s = line->spans.at[0], t = line->spans.at[1];
    return s.side != t.side && s.from == t.from && s.to == t.to && s.closed_from == t.closed_from &&
           s.closed_to == t.closed_to;
}

static void tell_places(Prose *p, const Line *line) {
    for (size_t i = 0; i < line->spans.len; i++) {
        NamedSpan span = line->spans.at[i];
        if (i == 0)
            prose_say(p, "a %s station lies ", colour_of_side(span.side));
        else if (span.side != line->spans.at[i - 1].side)
            prose_say(p, ", or a %s one ", colour_of_side(span.side));
        else
            prose_say(p, " or ");
        prose_span(p, span);
    }
}

static void tell_row(Prose *p, const Line *line) {
    if (line->is_mirrored && line->spans.len == 1 && line->lone_point == NONE) {
        prose_say(p, "a blue station and a red one lie ");
        prose_span(p, line->spans.at[0]);
        return;
    }
    if (is_for_either_colour(line)) {
        prose_say(p, "a blue or a red station lies ");
        prose_span(p, line->spans.at[0]);
    } else {
        tell_places(p, line);
    }
    if (line->lone_point != NONE) {
        prose_say(p, ", as a centre for ");
        prose_spot(p, line->lone_point);
    }
    if (line->is_mirrored)
        prose_say(p, "; likewise with the colours exchanged");
}

static void tell_line(Prose *p, const Line *line) {
    p->is_relative = line->count > 1;
    p->origin = line->lone_point;
    for (size_t i = 0; i < line->spans.len; i++)
        p->origin = MIN_OF(p->origin, line->spans.at[i].from);
    size_t first = p->origin + 1; /* as names count */
    if (line->count > 1)
        prose_say(p, "for $i = %zu, %zu, %s%zu$: ", first, first + line->step,
                  line->count > 3 ? "..., " : "", first + (line->count - 1) * line->step);
    tell_row(p, line);
    p->is_relative = false;
    if (line->rows.len > 1)
        prose_say(p, " (%zu rows)", line->rows.len);
}

static void tell_rows(Prose *p, const Argument *a) {
    const Refutation *r = &a->shown.refutation;
    bool has_weights = r->scale > 1 || r->method != BY_WEIGHTS;
    prose_heading(p, "Rows");
    prose_say(
        p, "A stretch with no station lies within one pitch, whose centre must be near all of it. "
           "Each row gives a stretch, and then where such a centre could be, if anywhere. "
           "A stretch includes an end only where it says so.");
    prose_end_paragraph(p);
    prose_begin_table(p, has_weights);
    for (size_t i = 0; i < a->lines.len; i++) {
        tell_line(p, &a->lines.at[i]);
        prose_end_line(p, i + 1, &a->lines.at[i], has_weights);
    }
    prose_end_table(p);
}

/* ---- The count ---- */

static void tell_weights(Prose *p, const Argument *a, Weights weights) {
    size_t rows = a->shown.refutation.rows.len;
    const char *place = setting_forbids(a->instance) ? "allowed place" : "place";
    if (weights.scale == 1 && weights.total == rows && a->shown.refutation.method == BY_WEIGHTS) {
        if (rows == 1)
            prose_say(p, "The row takes a station. ");
        else
            prose_say(p, "No %s is in two of the %zu rows, so they take as many stations. ", place,
                      rows);
        return;
    }
    unsigned long long total = weights.total, scale = weights.scale;
    prose_say(p,
              "The rows weigh %llu in all, and those through any one %s weigh at most %llu. As "
              "every row has a station, they take at least ",
              total, place, scale);
    if (scale == 1)
        prose_count(p, weights_bound(weights), "station");
    else
        prose_say(p, "$%llu/%llu$ stations", total, scale);
    if (weights.total % weights.scale != 0)
        prose_say(p, ", and so at least %zu", weights_bound(weights));
    else if (weights.scale > 1)
        prose_say(p, ", which is %zu", weights_bound(weights));
    prose_say(p, ". ");
}

/* From the stations in the rows to the bound that is claimed. */
static void tell_sum(Prose *p, const Argument *a) {
    size_t stations = a->shown.refutation.stations, fixed = a->instance->fixed;
    if (!setting_has_cores(a->instance)) {
        prose_say(p, "%sEach chain starts as one pitch, and each further station adds one",
                  stations > 0 ? "No row has an end of a chain. " : "");
        if (fixed > 2)
            prose_say(p, ", as do the forced ones, which are in no row");
    } else if (stations > 0) {
        prose_say(p, "%s in the cores", stations == 1 ? "It is" : "All of them are");
        if (fixed > 0) {
            prose_say(p, ", which have ");
            prose_count(p, fixed, "forced station");
            prose_say(p, " besides");
        }
    } else {
        prose_say(p, "The cores have ");
        prose_count(p, fixed, "forced station");
    }
    prose_say(p, ".");
    if (stations > 0 && fixed > 0)
        prose_say(p, " That makes at least $%zu + %zu = %zu$.", fixed, stations, fixed + stations);
    prose_end_paragraph(p);
}

static void tell_lower(Prose *p, const Argument *a) {
    const Refutation *r = &a->shown.refutation;
    if (r->rows.len > 0)
        tell_rows(p, a);
    prose_heading(p, "Count");
    if (r->rows.len > 0) {
        Weights weights = argument_weights(a);
        if (weights.total > 0)
            tell_weights(p, a, weights);
        if (weights_bound(weights) < r->stations)
            cases_tell(p, a);
    }
    tell_sum(p, a);
}

/* ---- A cover, or why there is none ---- */

/* The names of a station, and of the centre of the pitch after it, which is NONE if it needs none.
 */
typedef struct {
    size_t station, centre;
} NamedPitch;

typedef VEC(NamedPitch) NamedPitches;

static NamedPitches name_pitches(const Argument *a, const Centres *centres, int side) {
    const Positions *own = &a->shown.cover.stations[side],
                    *other = &a->shown.cover.stations[other_side(side)];
    NamedPitches pitches = {0};
    for (size_t i = 0; i < own->len; i++) {
        VEC_PUSH(pitches, (NamedPitch){spots_find(&a->spots, side, own->at[i]), NONE});
        if (i + 1 < own->len &&
            (a->instance->plain || instance_demands(a->instance, side, own->at[i], own->at[i + 1])))
            VEC_LAST(pitches).centre =
                spots_find(&a->spots, other_side(side), other->at[centres->of[side].at[i]]);
    }
    return pitches;
}

/* How many pitches, from this one on, have names that rise in equal steps. The last station has no
 * centre, and so ends any series. */
static size_t count_series(const NamedPitch *at) {
    if (at[0].centre == NONE || at[1].station <= at[0].station)
        return 1;
    size_t step = at[1].station - at[0].station, count = 1;
    while (at[count].centre != NONE && at[count].station == at[0].station + count * step &&
           at[count].centre == at[0].centre + count * step)
        count++;
    return count;
}

static void tell_pitch(Prose *p, NamedPitch pitch) {
    prose_spot(p, pitch.station);
    prose_say(p, " [");
    prose_spot(p, pitch.centre);
    prose_say(p, "] ");
}

static void tell_pitches(Prose *p, const Argument *a, const Centres *centres, int side) {
    NamedPitches pitches = name_pitches(a, centres, side);
    prose_say(p, "The %s stations are ", colour_of_side(side));
    for (size_t i = 0; i < pitches.len; i++) {
        if (pitches.at[i].centre == NONE) {
            prose_spot(p, pitches.at[i].station);
            prose_say(p, i + 1 < pitches.len ? ", " : ". ");
            continue;
        }
        tell_pitch(p, pitches.at[i]);
        size_t count = a->spots.are_indexed ? count_series(pitches.at + i) : 1;
        if (count >= LEAST_SERIES) {
            tell_pitch(p, pitches.at[i + 1]);
            prose_say(p, "and so on to ");
            i += count - 1;
            tell_pitch(p, pitches.at[i]);
        }
    }
    VEC_CLEAR(pitches);
}

static void tell_cover(Prose *p, const Argument *a) {
    Centres centres;
    cover_find_centres(&centres, &a->shown.cover, a->instance);
    prose_heading(p, "Cover");
    prose_say(p, "In brackets between two stations is the centre of their pitch%s. ",
              setting_has_cores(a->instance) ? ", if it needs one" : "");
    for (int side = 0; side < 2; side++)
        tell_pitches(p, a, &centres, side);
    prose_say(p, "Each centre is within ");
    prose_eps(p);
    prose_say(p,
              " of its pitch's ends and of the vertices between, and so of all of it. That makes ");
    say_amount(p, a, a->shown.upper);
    prose_say(p, ".");
    prose_end_paragraph(p);
    centres_clear(&centres);
}

static void tell_witness(Prose *p, const Argument *a) {
    int side = a->shown.witness_side;
    const char *other = side_name(other_side(side));
    prose_say(p, "Some pitch of $%s$ must hold ", side_name(side));
    prose_spot(p, spots_find(p->spots, side, a->shown.witness));
    prose_say(p,
              a->shown.grazing ? " and what follows it. No point of $%s$ is nearer to it than "
                               : ", but every point of $%s$ is further from it than ",
              other);
    prose_eps(p);
    if (a->shown.grazing)
        prose_say(p, ", and from each that is just that far, $%s$ moves away at once",
                  side_name(side));
    prose_say(p, ". So that pitch has no centre.");
}

static void tell_empty_row(Prose *p, const Argument *a) {
    const Refutation *r = &a->shown.refutation;
    StatedRow row = r->rows.at[0];
    NamedSpan span = {row.side, spots_find(p->spots, row.side, refutation_row_start(r, row)),
                      spots_find(p->spots, row.side, refutation_row_end(r, row)), row.closed_from,
                      row.closed_to};
    if (span.from == span.to && !span.closed_from) {
        prose_say(p, "Some pitch holds the point of $%s$ ", side_name(row.side));
    } else {
        prose_say(p, "With no station allowed there, one pitch holds all of $%s$ ",
                  side_name(row.side));
    }
    prose_span(p, span);
    prose_say(p, ". No place where a %s station is allowed can be its centre.",
              colour_of_side(other_side(row.side)));
}

void tell_proof(Text *out, ProseFormat format, const Argument *a) {
    Prose p = {.out = out, .format = format, .spots = &a->spots};
    if (a->shown.impossible) {
        prose_heading(&p, "Proof");
        if (a->shown.witness.fraction)
            tell_witness(&p, a);
        else
            tell_empty_row(&p, a);
        prose_end_paragraph(&p);
        return;
    }
    if (a->has_lower)
        tell_lower(&p, a);
    if (a->shown.upper != NONE)
        tell_cover(&p, a);
}
