#include "tiling/contract.h"

typedef struct {
    Contract *contract;
    TileSetting setting;
    Text *reason;
} Finder;

static bool is_open(const Contract *c, size_t spot) {
    return c->leaders.at[spot].spot == NONE;
}

/* These three are about the spots whose leaders are known so far. A *choice* has a bit for each
 * that follows no other. */
static SpotSet known_spots(const Contract *c) {
    return spot_bit(c->leaders.len) - 1;
}

static size_t choice_count(const Contract *c) {
    size_t count = 1;
    for (size_t spot = 0; spot < c->leaders.len; spot++)
        if (is_open(c, spot))
            count *= 2;
    return count;
}

static bool is_led_to_red(Leader leader, SpotSet red) {
    return spot_is_in(red, leader.spot) != leader.flips;
}

static SpotSet red_spots(const Contract *c, size_t choice) {
    SpotSet red = 0;
    for (size_t spot = 0; spot < c->leaders.len; spot++) {
        bool is_red = choice % 2 == 1;
        if (is_open(c, spot))
            choice /= 2;
        else
            is_red = is_led_to_red(c->leaders.at[spot], red);
        if (is_red)
            red |= spot_bit(spot);
    }
    return red;
}

/* "the entry of its strand 2" */
static void name_spot(Text *out, const Contract *c, size_t index) {
    static const char *const kinds[] = {
        [SPOT_ENTRY] = "entry", [SPOT_MARK] = "mark", [SPOT_EXIT] = "exit"};
    Spot spot = c->spots.at[index];
    if (c->tile->strands.len == 1)
        text_printf(out, "its %s", kinds[spot.kind]);
    else
        text_printf(out, "the %s of its strand %zu", kinds[spot.kind], spot.strand + 1);
}

/* ", with blue on its entry and red on its mark" */
static void name_colours(Text *out, const Contract *c, SpotSet red) {
    const char *lead = ", with ";
    for (size_t spot = 0; spot < c->leaders.len; spot++) {
        if (!is_open(c, spot))
            continue;
        text_printf(out, "%s%s on ", lead, spot_is_in(red, spot) ? "red" : "blue");
        name_spot(out, c, spot);
        lead = " and ";
    }
}

/* The fact joins the contract if it holds. */
static Verdict settle(Finder *f, TileFact *fact, Verdict verdict) {
    if (verdict == VERDICT_UNKNOWN)
        text_printf(f->reason, "could not be decided: %s",
                    fact->solution.stopped ? fact->solution.stopped : "the numbers met a limit");
    if (verdict == VERDICT_YES)
        VEC_PUSH(f->contract->facts, *fact);
    else
        tile_fact_clear(fact);
    return verdict;
}

static Verdict exceeds(Finder *f, SpotConditions conditions) {
    TileFact fact;
    size_t beyond = f->contract->tile->budget + 1;
    return settle(f, &fact, fact_find_bound(&fact, &f->setting, conditions, beyond));
}

static void forget_facts(Contract *c, size_t kept) {
    while (c->facts.len > kept)
        tile_fact_clear(&c->facts.at[--c->facts.len]);
}

/* Whether a fact, from `first` on, has just these red spots. */
static bool has_fact_with(const Contract *c, size_t first, SpotSet red) {
    for (size_t i = first; i < c->facts.len; i++)
        if (c->facts.at[i].conditions.has[SIDE_Q] == red)
            return true;
    return false;
}

/* Whether the next spot has a station when these earlier ones have theirs, and in the colour that
 * the leader gives it if there is one. */
static Verdict has_station(Finder *f, Leader leader, SpotSet given, SpotSet red) {
    SpotSet next = spot_bit(f->contract->leaders.len);
    SpotConditions otherwise = spots_coloured(given, red);
    if (leader.spot == NONE)
        otherwise.lacks[SIDE_P] = otherwise.lacks[SIDE_Q] = next;
    else
        otherwise.lacks[is_led_to_red(leader, red) ? SIDE_Q : SIDE_P] = next;
    return exceeds(f, otherwise);
}

/* The same however the given spots are coloured. If so, the next spot has that leader. If not,
 * `failing` gets a colouring. */
static Verdict try_leader(Finder *f, Leader leader, SpotSet given, SpotSet *failing) {
    Contract *c = f->contract;
    size_t earlier_facts = c->facts.len;
    for (size_t choice = 0; choice < choice_count(c); choice++) {
        SpotSet red = red_spots(c, choice);
        if (has_fact_with(c, earlier_facts, red & given))
            continue;
        Verdict verdict = has_station(f, leader, given, red);
        if (verdict != VERDICT_YES) {
            forget_facts(c, earlier_facts);
            *failing = red;
            return verdict;
        }
    }
    VEC_PUSH(c->leaders, leader);
    return VERDICT_YES;
}

static Verdict try_following(Finder *f, size_t spot, SpotSet given) {
    SpotSet failing = 0;
    Verdict verdict = try_leader(f, (Leader){.spot = spot, .flips = false}, given, &failing);
    if (verdict != VERDICT_NO)
        return verdict;
    return try_leader(f, (Leader){.spot = spot, .flips = true}, given, &failing);
}

/* The latest open spot is the likeliest leader, and mostly needs no other's help, which takes fewer
 * searches to show. One that follows another would add nothing as a leader. */
static Verdict find_leader(Finder *f) {
    Contract *c = f->contract;
    size_t next = c->leaders.len;
    Verdict verdict = VERDICT_NO;
    for (size_t spot = next; spot-- > 0 && verdict == VERDICT_NO;) {
        if (!is_open(c, spot))
            continue;
        verdict = try_following(f, spot, spot_bit(spot));
        if (verdict == VERDICT_NO && known_spots(c) != spot_bit(spot))
            verdict = try_following(f, spot, known_spots(c));
    }
    SpotSet failing = 0;
    if (verdict == VERDICT_NO)
        verdict = try_leader(f, (Leader){.spot = NONE}, known_spots(c), &failing);
    if (verdict == VERDICT_NO) {
        text_put(f->reason, "has a cover within its budget that has no station on ");
        name_spot(f->reason, c, next);
        name_colours(f->reason, c, failing);
    }
    return verdict;
}

static Verdict find_leaders(Finder *f) {
    Contract *c = f->contract;
    Verdict verdict = VERDICT_YES;
    while (c->leaders.len < c->spots.len && verdict == VERDICT_YES) {
        if (c->spots.at[c->leaders.len].kind == SPOT_ENTRY)
            VEC_PUSH(c->leaders, (Leader){.spot = NONE});
        else
            verdict = find_leader(f);
        if (verdict == VERDICT_YES && choice_count(c) > (size_t)1 << MAX_OPEN_SPOTS) {
            text_put(f->reason, "has more than " QUOTED(MAX_OPEN_SPOTS) " phases of its own");
            verdict = VERDICT_UNKNOWN;
        }
    }
    return verdict;
}

static Verdict glue_or_bar(Finder *f, SpotSet red) {
    Contract *c = f->contract;
    SpotConditions colours = spots_coloured(known_spots(c), red);
    TileFact fact;
    Verdict verdict = settle(f, &fact, fact_find_cover(&fact, &f->setting, colours));
    if (verdict != VERDICT_NO)
        return verdict;
    verdict = exceeds(f, colours);
    if (verdict == VERDICT_YES)
        VEC_PUSH(c->barred, red);
    if (verdict == VERDICT_NO) {
        text_put(f->reason, "has a cover within its budget, but none that glues");
        name_colours(f->reason, c, red);
    }
    return verdict;
}

static Verdict find_colourings(Finder *f) {
    Contract *c = f->contract;
    Verdict verdict = VERDICT_YES;
    for (size_t choice = 0; choice < choice_count(c) && verdict == VERDICT_YES; choice++)
        verdict = glue_or_bar(f, red_spots(c, choice));
    if (verdict == VERDICT_YES && c->barred.len == choice_count(c)) {
        text_printf(f->reason, "needs more than its budget of %zu, whatever its colours",
                    c->tile->budget);
        return VERDICT_NO;
    }
    return verdict;
}

static Verdict find_floor(Finder *f) {
    Contract *c = f->contract;
    TileFact floor;
    Verdict verdict = fact_find_bound(&floor, &f->setting, (SpotConditions){0}, c->tile->budget);
    if (verdict == VERDICT_NO)
        text_printf(f->reason,
                    "has a cover with %zu stations, which is less than its budget of %zu",
                    floor.solution.upper, c->tile->budget);
    return settle(f, &floor, verdict);
}

Verdict contract_find(Contract *contract, Radius eps, const SolveOptions *options, Text *reason) {
    Finder f = {.contract = contract,
                .setting = {contract->tile, &contract->spots, eps, options},
                .reason = reason};
    if (contract->spots.len > MAX_SPOTS) {
        text_put(reason, "has more than " QUOTED(MAX_SPOTS) " ports and marks");
        return VERDICT_UNKNOWN;
    }
    if (!ports_are_straight(&f.setting)) {
        text_put(reason, "cannot be glued, as it is not straight for eps on both sides of a port");
        return VERDICT_NO;
    }
    Verdict verdict = find_floor(&f);
    if (verdict == VERDICT_YES)
        verdict = find_leaders(&f);
    return verdict == VERDICT_YES ? find_colourings(&f) : verdict;
}

const Cover *contract_cover(const Contract *contract, SpotSet red) {
    for (size_t i = 0; i < contract->facts.len; i++) {
        const TileFact *fact = &contract->facts.at[i];
        if (fact->glues && fact->conditions.has[SIDE_Q] == red)
            return &fact->solution.cover;
    }
    return NULL;
}

void contract_clear(Contract *contract) {
    forget_facts(contract, 0);
    VEC_CLEAR(contract->spots);
    VEC_CLEAR(contract->facts);
    VEC_CLEAR(contract->leaders);
    VEC_CLEAR(contract->barred);
}
