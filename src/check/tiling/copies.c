/* A copy of a tile: how it is moved, and that its strands then lie along the chains. */
#include "check/tiling/tiling.h"

static Point read_point(void) {
    Point point;
    point.x = parse_number(read_word());
    point.y = parse_number(read_word());
    return point;
}

static void read_isometry(Copy *copy) {
    copy->is_mirrored = accept_word("mirrored");
    expect_word("turn");
    copy->turn = read_point();
    expect_word("move");
    copy->move = read_point();
    size_t start = mark();
    Number length = add(multiply(copy->turn.x, copy->turn.x), multiply(copy->turn.y, copy->turn.y));
    require(compare(length, number_of(1)) == 0, "isometry", "the turn changes lengths");
    release(start);
}

Copy read_copy(const Tiling *tiling) {
    Copy copy = {.tile = &tiling->tiles[read_index(tiling->tile_count)], .count = 1};
    if (accept_word("times")) {
        copy.count = read_count();
        require(copy.count >= 2, "syntax", "a run has two copies or more");
        require(copy.tile->is_straight, "run", "the tile of a run is not straight");
    }
    read_isometry(&copy);
    copy.placings = allocate(copy.tile->strand_count, sizeof(Placing));
    for (size_t s = 0; s < copy.tile->strand_count; s++) {
        expect_word("at");
        copy.placings[s].rank = read_index(tiling->core_count);
        for (int side = SIDE_P; side <= SIDE_Q; side++)
            copy.placings[s].edges[side] = read_index(tiling->pair->chains[side].count - 1);
    }
    return copy;
}

/* A run is checked as one copy with a longer core. */
static Point stretched(const Copy *copy, size_t strand, int side, size_t vertex) {
    const Point *vertices = copy->tile->pair.chains[side].vertices;
    Stretch s = copy->tile->strands[strand].on[side];
    Point point = vertices[vertex];
    if (copy->count == 1 || vertex < s.exit)
        return point;
    Number more = number_of_count(copy->count - 1);
    const Point *entry = &vertices[s.entry], *exit = &vertices[s.exit];
    return (Point){add(point.x, multiply(more, subtract(exit->x, entry->x))),
                   add(point.y, multiply(more, subtract(exit->y, entry->y)))};
}

Point image_of(const Copy *copy, size_t strand, int side, size_t vertex) {
    Point p = stretched(copy, strand, side, vertex), turn = copy->turn;
    if (copy->is_mirrored)
        p.y = subtract(number_of(0), p.y);
    return (Point){add(copy->move.x, subtract(multiply(p.x, turn.x), multiply(p.y, turn.y))),
                   add(copy->move.y, add(multiply(p.x, turn.y), multiply(p.y, turn.x)))};
}

bool is_same_place(const Place *a, const Place *b) {
    return a->edge == b->edge && compare_points(&a->point, &b->point) == 0;
}

bool is_before(const Place *a, const Place *b, const Chain *chain) {
    if (a->edge != b->edge)
        return a->edge < b->edge;
    return dot_sign(&chain->vertices[b->edge], edge_end(chain, b->edge), &a->point, &b->point) > 0;
}

/* Moves the place on to the target, which is another point. False unless the chain goes straight
 * there, through any number of its own vertices. */
static bool go_straight(Place *at, const Chain *chain, const Point *target) {
    while (at->edge + 1 < chain->count) {
        const Point *next = &chain->vertices[at->edge + 1];
        if (compare_points(next, target) == 0) {
            *at = (Place){at->edge + 1, *next};
            return true;
        }
        if (is_on_segment(&at->point, next, target)) {
            at->point = *target;
            return true;
        }
        if (!is_on_segment(&at->point, target, next))
            return false;
        *at = (Place){at->edge + 1, *next};
    }
    return false;
}

Place *follow_strand(const Copy *copy, size_t strand, int side, const Chain *chain) {
    Stretch s = copy->tile->strands[strand].on[side];
    Place *places = allocate(s.last - s.first + 1, sizeof(Place));
    Place at = {copy->placings[strand].edges[side], image_of(copy, strand, side, s.first)};
    const Point *start = &chain->vertices[at.edge], *end = &chain->vertices[at.edge + 1];
    require(is_on_segment(start, end, &at.point) && compare_points(end, &at.point) != 0, "copy",
            "a strand does not start on its edge");
    places[0] = at;
    for (size_t v = s.first + 1; v <= s.last; v++) {
        Point target = image_of(copy, strand, side, v);
        require(go_straight(&at, chain, &target), "copy", "a strand leaves the chain");
        places[v - s.first] = at;
    }
    return places;
}
