/* The tiles, as they are listed. */
#include "check/tiling/tiling.h"

/* A strand never has an end of the tile's chain, which gluing needs to be far from every core. */
static Stretch read_stretch(const Chain *chain, size_t last_before) {
    Stretch s;
    s.first = read_index(chain->count);
    s.entry = read_index(chain->count);
    s.exit = read_index(chain->count);
    s.last = read_index(chain->count - 1);
    require(last_before < s.first && s.first <= s.entry && s.entry < s.exit && s.exit <= s.last,
            "syntax", "the vertices of the strands are not in order");
    return s;
}

/* Whether every edge of the stretch goes the way from a to b. */
static bool goes_one_way(const Chain *chain, Stretch s, const Point *a, const Point *b) {
    for (size_t v = s.first; v < s.last; v++) {
        const Point *from = &chain->vertices[v], *to = &chain->vertices[v + 1];
        if (cross_sign(a, b, from, to) != 0 || dot_sign(a, b, from, to) <= 0)
            return false;
    }
    return true;
}

/* Both sides have the same segment for a core, and go straight on for at least eps each way. Then
 * the other copies of a run stay out of each one's keep-out zone, but for its own context. */
static bool is_straight(const Tile *tile) {
    if (tile->strand_count != 1)
        return false;
    const Stretch *on = tile->strands[0].on;
    const Point *entry = &tile->pair.chains[SIDE_P].vertices[on[SIDE_P].entry];
    const Point *exit = &tile->pair.chains[SIDE_P].vertices[on[SIDE_P].exit];
    for (int side = SIDE_P; side <= SIDE_Q; side++) {
        const Chain *chain = &tile->pair.chains[side];
        Stretch s = on[side];
        bool has_ports = compare_points(&chain->vertices[s.entry], entry) == 0 &&
                         compare_points(&chain->vertices[s.exit], exit) == 0;
        bool has_context = s.first < s.entry && s.exit < s.last &&
                           distance_sign(&tile->pair.eps, &chain->vertices[s.first], entry) >= 0 &&
                           distance_sign(&tile->pair.eps, &chain->vertices[s.last], exit) >= 0;
        if (!has_ports || !has_context || !goes_one_way(chain, s, entry, exit))
            return false;
    }
    return true;
}

Tile read_tile(Radius eps) {
    expect_word("tile");
    Tile tile = {.name = read_text(), .pair.eps = eps};
    expect_word("budget");
    tile.budget = read_count();
    tile.is_crossable = accept_word("crossable");
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        read_chain(&tile.pair.chains[side], side_name(side));
    expect_word("strands");
    tile.strand_count = read_length();
    require(tile.strand_count > 0, "syntax", "a tile has no strands");
    tile.strands = allocate(tile.strand_count, sizeof(Strand));
    for (size_t s = 0; s < tile.strand_count; s++)
        for (int side = SIDE_P; side <= SIDE_Q; side++) {
            size_t last_before = s > 0 ? tile.strands[s - 1].on[side].last : 0;
            tile.strands[s].on[side] = read_stretch(&tile.pair.chains[side], last_before);
        }
    tile.is_straight = is_straight(&tile);
    return tile;
}
