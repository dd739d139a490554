/* That the cores of the copies follow each other along both chains, and their budgets add up. */
#include "check/tiling/tiling.h"

static void read_tiles(Tiling *t) {
    expect_word("tiles");
    t->tile_count = read_length();
    t->tiles = allocate(t->tile_count, sizeof(Tile));
    for (size_t i = 0; i < t->tile_count; i++) {
        t->tiles[i] = read_tile(t->pair->eps);
        if (t->tiles[i].is_crossable)
            t->has_crossable = true;
    }
}

/* Without a context, a strand has a station at that end in every cover. That is so only at an end
 * of the chain. */
static void check_ports(const Tiling *t, const Placing *placing, Stretch s) {
    require(s.first < s.entry || placing->rank == 0, "port",
            "a strand with no entry is not the first");
    require(s.exit < s.last || placing->rank + 1 == t->core_count, "port",
            "a strand with no exit is not the last");
}

static void place_strand(Tiling *t, size_t index, size_t strand, Place *places[2]) {
    const Copy *copy = &t->copies[index];
    const Placing *placing = &copy->placings[strand];
    Core core = {.copy = index, .strand = strand};
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        Stretch s = copy->tile->strands[strand].on[side];
        check_ports(t, placing, s);
        places[side] = follow_strand(copy, strand, side, &t->pair->chains[side]);
        core.from[side] = places[side][s.entry - s.first].edge;
        core.to[side] = places[side][s.exit - s.first].edge;
    }
    require(t->cores[placing->rank].copy == NONE, "rank", "two cores have the same rank");
    t->cores[placing->rank] = core;
}

static void check_order(const Tile *tile, Place *(*places)[2], const Pair *pair) {
    for (size_t s = 0; s + 1 < tile->strand_count; s++)
        for (int side = SIDE_P; side <= SIDE_Q; side++) {
            Stretch own = tile->strands[s].on[side];
            const Place *end = &places[s][side][own.last - own.first];
            require(is_before(end, &places[s + 1][side][0], &pair->chains[side]), "strand-order",
                    "a strand does not start after the end of the one before it");
        }
}

static void read_copies(Tiling *t) {
    expect_word("copies");
    t->copy_count = read_length();
    expect_word("cores");
    t->core_count = read_length();
    t->copies = allocate(t->copy_count, sizeof(Copy));
    t->cores = allocate(t->core_count, sizeof(Core));
    for (size_t rank = 0; rank < t->core_count; rank++)
        t->cores[rank].copy = NONE;
    for (size_t i = 0; i < t->copy_count; i++) {
        const Copy *copy = &t->copies[i];
        t->copies[i] = read_copy(t);
        size_t start = mark();
        Place *(*places)[2] = allocate(copy->tile->strand_count, sizeof *places);
        for (size_t s = 0; s < copy->tile->strand_count; s++)
            place_strand(t, i, s, places[s]);
        check_order(copy->tile, places, t->pair);
        if (!copy->tile->is_crossable)
            check_zones(copy, places, t->pair);
        for (size_t s = 0; s < copy->tile->strand_count; s++)
            for (int side = SIDE_P; side <= SIDE_Q; side++)
                discard(places[s][side]);
        discard(places);
        release(start);
    }
}

static Place start_of(const Tiling *t, size_t rank, int side) {
    const Chain *chain = &t->pair->chains[side];
    if (rank == t->core_count)
        return (Place){chain->count - 1, chain->vertices[chain->count - 1]};
    const Core *core = &t->cores[rank];
    const Copy *copy = &t->copies[core->copy];
    size_t entry = copy->tile->strands[core->strand].on[side].entry;
    return (Place){core->from[side], image_of(copy, core->strand, side, entry)};
}

static Place end_before(const Tiling *t, size_t rank, int side) {
    if (rank == 0)
        return (Place){0, t->pair->chains[side].vertices[0]};
    const Core *core = &t->cores[rank - 1];
    const Copy *copy = &t->copies[core->copy];
    size_t exit = copy->tile->strands[core->strand].on[side].exit;
    return (Place){core->to[side], image_of(copy, core->strand, side, exit)};
}

static void check_partition(const Tiling *t) {
    for (size_t rank = 0; rank < t->core_count; rank++)
        require(t->cores[rank].copy != NONE, "syntax", "there are fewer cores than it says");
    for (size_t rank = 0; rank <= t->core_count; rank++)
        for (int side = SIDE_P; side <= SIDE_Q; side++) {
            size_t start = mark();
            Place before = end_before(t, rank, side), after = start_of(t, rank, side);
            require(is_same_place(&before, &after), "partition",
                    "the cores overlap, or leave a gap");
            release(start);
        }
}

static void check_budget(Tiling *t) {
    expect_word("budget");
    t->budget = read_count();
    uint64_t total = 0; /* a product fits 62 bits, and the sum stops before it can overflow */
    for (size_t i = 0; i < t->copy_count && total <= MAX_COUNT; i++)
        total += (uint64_t)t->copies[i].count * t->copies[i].tile->budget;
    require(total == t->budget, "budget", "the budgets of the copies add up to another number");
}

const Tiling *check_tiling(const Pair *pair) {
    Tiling *t = allocate(1, sizeof *t);
    t->pair = pair;
    read_tiles(t);
    read_copies(t);
    check_partition(t);
    check_budget(t);
    return t;
}
