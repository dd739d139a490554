/* The facts about one tile. Each is a claim on covers of the tile's own chains, under terms that
 * are made here, and never read. */
#include <string.h>

#include "check/reduction/reduction.h"
#include "check/stations/stations.h"

#define MAX_SPOTS 30 /* of a contract, so that a set of them fits its type */

static void add_spot(Contract *c, Spot spot) {
    if (c->spot_count == MAX_SPOTS)
        give_up("a tile has more than " QUOTED(MAX_SPOTS) " ports and marks");
    c->spots[c->spot_count++] = spot;
}

static void read_marks(Contract *c, size_t strand) {
    const Stretch *on = c->tile->strands[strand].on;
    expect_word("marks");
    for (size_t count = read_length(); count > 0; count--) {
        Spot spot = {.kind = SPOT_MARK, .strand = strand};
        for (int side = SIDE_P; side <= SIDE_Q; side++) {
            spot.vertices[side] = read_count();
            require(on[side].entry <= spot.vertices[side] && spot.vertices[side] < on[side].exit,
                    "syntax", "a mark is not in the core of its strand");
        }
        add_spot(c, spot);
    }
}

/* In a tiling, a strand has a context on Q exactly where it has one on P. */
static void read_spots(Contract *c) {
    c->spots = allocate(MAX_SPOTS, sizeof(Spot));
    for (size_t s = 0; s < c->tile->strand_count; s++) {
        Stretch p = c->tile->strands[s].on[SIDE_P], q = c->tile->strands[s].on[SIDE_Q];
        if (p.first < p.entry)
            add_spot(c, (Spot){SPOT_ENTRY, s, {p.entry, q.entry}});
        read_marks(c, s);
        if (p.exit < p.last)
            add_spot(c, (Spot){SPOT_EXIT, s, {p.exit, q.exit}});
    }
}

/* A letter for each spot, in brackets. */
static Conditions read_conditions(const Contract *c, const char *letters) {
    const char *word = read_word();
    size_t count = c->spot_count;
    require(word[0] == '[' && strspn(word + 1, letters) == count &&
                strcmp(word + 1 + count, "]") == 0,
            "syntax", "expected a letter for each spot, in brackets");
    Conditions conditions = {{0}, {0}};
    for (size_t spot = 0; spot < count; spot++) {
        char letter = word[spot + 1];
        if (letter == 'b' || letter == 'r')
            conditions.has[letter == 'b' ? SIDE_P : SIDE_Q] |= spot_bit(spot);
        if (letter == 'B' || letter == '0')
            conditions.lacks[SIDE_P] |= spot_bit(spot);
        if (letter == 'R' || letter == '0')
            conditions.lacks[SIDE_Q] |= spot_bit(spot);
    }
    return conditions;
}

static void set_between(char *terms, size_t from, size_t to, char term) {
    memset(terms + vertex_part(from), term, vertex_part(to) - vertex_part(from));
}

static void force(char *terms, size_t vertex) {
    terms[vertex_part(vertex)] = with_forced(terms[vertex_part(vertex)]);
}

static void forbid(char *terms, size_t vertex) {
    terms[vertex_part(vertex)] = with_forbidden(terms[vertex_part(vertex)]);
}

/* Stations may be in the cores, and nowhere else but at the two ends of the tile's chain. */
static char *core_terms(const Tile *tile, int side) {
    size_t parts = part_count(&tile->pair.chains[side]);
    char *terms = memset(allocate(parts + 1, 1), 'X', parts);
    terms[0] = terms[parts - 1] = 'F';
    for (size_t s = 0; s < tile->strand_count; s++)
        set_between(terms, tile->strands[s].on[side].entry, tile->strands[s].on[side].exit, '.');
    return terms;
}

/* The context is as helpful as can be: it may have any stations, and has them at its ends. */
static void open_contexts(char *terms, const Tile *tile, int side) {
    for (size_t s = 0; s < tile->strand_count; s++) {
        Stretch own = tile->strands[s].on[side];
        set_between(terms, own.first, own.entry, 'o');
        set_between(terms, own.exit, own.last, 'o');
        terms[vertex_part(own.last)] = 'F';
        force(terms, own.first);
    }
}

static void add_conditions(char *terms, const Contract *c, Conditions conditions, int side) {
    for (size_t spot = 0; spot < c->spot_count; spot++) {
        if ((conditions.has[side] & spot_bit(spot)) != 0)
            force(terms, c->spots[spot].vertices[side]);
        if ((conditions.lacks[side] & spot_bit(spot)) != 0)
            forbid(terms, c->spots[spot].vertices[side]);
    }
}

static Instance instance_of(const Tile *tile, char *terms[2]) {
    Instance instance = {
        .pair = &tile->pair, .has_terms = true, .is_crossable = tile->is_crossable};
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        set_terms(&instance, side, terms[side], true);
    return instance;
}

/* Under these conditions, in any context, the cores have at least so many stations. */
static void check_cost(const Contract *c, Conditions conditions, size_t least) {
    char *terms[2];
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        terms[side] = core_terms(c->tile, side);
        open_contexts(terms[side], c->tile, side);
        add_conditions(terms[side], c, conditions, side);
    }
    Instance instance = instance_of(c->tile, terms);
    expect_word("claim");
    if (accept_word("no-cover")) {
        check_no_cover(&instance);
        return;
    }
    expect_word("at-least");
    size_t claimed = read_count();
    require(claimed >= least, "contract", "the lower bound is too low for the tile's budget");
    check_lower_bound(&instance, claimed);
}

/* Beside a port of the other colour, this chain has a station at eps on each side. */
static void check_beside(const Tile *tile, int side, size_t port) {
    const Point *at = &tile->pair.chains[side].vertices[port];
    require(distance_sign(&tile->pair.eps, at, at - 1) == 0 &&
                distance_sign(&tile->pair.eps, at, at + 1) == 0,
            "glue-port", "the vertices beside a port are not at eps from it");
}

/* Outside its cores, a cover that glues has only the stations that its neighbours promise. Where
 * there is no port, it has the one at the end of the whole chain. */
static void borrow_stations(char *terms, const Contract *c, Conditions colours, int side) {
    for (size_t s = 0; s < c->tile->strand_count; s++) {
        Stretch own = c->tile->strands[s].on[side];
        if (own.first == own.entry)
            force(terms, own.entry);
        if (own.exit == own.last)
            terms[vertex_part(own.exit)] = 'F';
    }
    for (size_t spot = 0; spot < c->spot_count; spot++) {
        SpotKind kind = c->spots[spot].kind;
        size_t vertex = c->spots[spot].vertices[side];
        bool is_own_colour = (colours.has[side] & spot_bit(spot)) != 0;
        if (kind == SPOT_ENTRY && !is_own_colour)
            terms[vertex_part(vertex - 1)] = 'F';
        if (kind == SPOT_EXIT)
            terms[vertex_part(is_own_colour ? vertex : vertex + 1)] = 'F';
    }
}

/* It has the stations that it promises its neighbours, and only one colour on a mark. If a promised
 * one is on an exit and is not borrowed, these terms clash, and no cover obeys them. */
static void promise_stations(char *terms, const Contract *c, Conditions colours, int side) {
    for (size_t spot = 0; spot < c->spot_count; spot++) {
        SpotKind kind = c->spots[spot].kind;
        size_t vertex = c->spots[spot].vertices[side];
        if ((colours.has[side] & spot_bit(spot)) != 0) {
            force(terms, vertex);
        } else if (kind == SPOT_MARK) {
            forbid(terms, vertex);
        } else {
            check_beside(c->tile, side, vertex);
            force(terms, kind == SPOT_ENTRY ? vertex + 1 : vertex - 1);
        }
    }
}

/* The ends of the tile's chain are stations, but none of the whole chain, so they must not help. */
static void check_far_ends(const Tile *tile, int side) {
    const Chain *own = &tile->pair.chains[side], *other = &tile->pair.chains[other_side(side)];
    const Point *start = &other->vertices[0], *end = &other->vertices[other->count - 1];
    for (size_t s = 0; s < tile->strand_count; s++)
        for (size_t v = tile->strands[s].on[side].entry; v < tile->strands[s].on[side].exit; v++) {
            const Point *a = &own->vertices[v], *b = &own->vertices[v + 1];
            require(segment_sign(&tile->pair.eps, a, b, start) > 0 &&
                        segment_sign(&tile->pair.eps, a, b, end) > 0,
                    "glue-ends", "an end of the tile's chain is within eps of a core");
        }
}

static void check_gluing(const Contract *c, Conditions colours) {
    char *terms[2];
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        check_far_ends(c->tile, side);
        terms[side] = core_terms(c->tile, side);
        borrow_stations(terms[side], c, colours, side);
        promise_stations(terms[side], c, colours, side);
    }
    Instance instance = instance_of(c->tile, terms);
    expect_word("claim");
    expect_word("at-most");
    size_t claimed = read_count();
    require(claimed <= c->tile->budget, "contract", "the cover is beyond the tile's budget");
    Stations both[2];
    check_cover(&instance, claimed, both);
}

static Fact check_fact(const Contract *c) {
    Fact fact = {.glues = accept_word("glues")};
    if (fact.glues) {
        fact.conditions = read_conditions(c, "br");
        check_gluing(c, fact.conditions);
    } else {
        expect_word("exceeds");
        fact.conditions = read_conditions(c, ".brBR0");
        check_cost(c, fact.conditions, c->tile->budget + 1);
    }
    return fact;
}

Contract check_contract(const Tiling *tiling) {
    expect_word("contract");
    Contract c = {.tile = &tiling->tiles[read_index(tiling->tile_count)]};
    read_spots(&c);
    check_cost(&c, (Conditions){{0}, {0}}, c.tile->budget);
    expect_word("facts");
    c.fact_count = read_length();
    c.facts = allocate(c.fact_count, sizeof(Fact));
    for (size_t i = 0; i < c.fact_count; i++)
        c.facts[i] = check_fact(&c);
    return c;
}

Conditions coloured(Spots spots, Spots red) {
    return (Conditions){.has = {[SIDE_P] = spots & ~red, [SIDE_Q] = spots & red}};
}

static bool is_subset(Spots part, Spots whole) {
    return (part & ~whole) == 0;
}

static bool follows_from(Conditions weaker, Conditions stronger) {
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        if (!is_subset(weaker.has[side], stronger.has[side]) ||
            !is_subset(weaker.lacks[side], stronger.lacks[side]))
            return false;
    return true;
}

bool exceeds(const Contract *contract, Conditions conditions) {
    for (size_t i = 0; i < contract->fact_count; i++)
        if (!contract->facts[i].glues && follows_from(contract->facts[i].conditions, conditions))
            return true;
    return false;
}

bool glues(const Contract *contract, Spots red) {
    for (size_t i = 0; i < contract->fact_count; i++)
        if (contract->facts[i].glues && contract->facts[i].conditions.has[SIDE_Q] == red)
            return true;
    return false;
}
