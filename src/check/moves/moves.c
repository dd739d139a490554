/* A lower bound lists regions of the diagram that hold every staircase for as long as it has made
 * too few moves. That follows by induction if they hold the start, and all that a move can go on to
 * or turn into. None of them may hold the end. */
#include "check/moves/moves.h"

#include <stdlib.h>

#include "check/matching/matching.h"

static void check_one_moves(const Position from[2], const Position to[2]) {
    require(compare_positions(&from[SIDE_P], &to[SIDE_P]) == 0 ||
                compare_positions(&from[SIDE_Q], &to[SIDE_Q]) == 0,
            "moves-step", "both climbers move at once");
}

void check_staircase(const Pair *pair, size_t moves) {
    size_t steps = check_matching(pair, check_one_moves);
    /* A matching of no steps is a staircase of one move, in which nobody goes anywhere. */
    require(moves >= 1 && steps <= moves, "moves-count",
            "the staircase has more moves than claimed");
}

/* In the cell of two edges, during this move or a later one, the mover is at `start` or beyond on
 * its edge, and the other climber holds from `low` to `high` on its own. */
typedef struct {
    size_t move, edges[2];
    int mover;
    Number start, low, high;
} Region;

typedef struct {
    const Pair *pair;
    size_t last_move; /* of a staircase that is too short; NONE if all are */
    size_t count;
    Region *regions; /* by cell and mover, and then by `low` */
    Number half;
} Proof;

static int compare_cells(const Region *a, const Region *b) {
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        if (a->edges[side] != b->edges[side])
            return compare_counts(a->edges[side], b->edges[side]);
    return compare_counts((size_t)a->mover, (size_t)b->mover);
}

static int compare_regions(const void *left, const void *right) {
    const Region *a = left, *b = right;
    int order = compare_cells(a, b);
    return order != 0 ? order : compare(a->low, b->low);
}

/* Where the regions with this cell and mover start, if there are any. */
static size_t first_in_cell(const Proof *proof, const Region *like) {
    size_t low = 0, high = proof->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (compare_cells(&proof->regions[middle], like) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static Point point_on(const Proof *proof, const Region *region, int side, Number fraction) {
    const Chain *chain = &proof->pair->chains[side];
    size_t edge = region->edges[side];
    return point_between(&chain->vertices[edge], edge_end(chain, edge), fraction);
}

/* Where a staircase can get next: to the part of the region `wanted` at which the holder is within
 * eps of the segment `rope`, on which the mover then is. */
typedef struct {
    Region wanted;
    Point rope[2];
} Onward;

static int rope_sign(const Proof *proof, const Onward *onward, const Point *point) {
    return segment_sign(&proof->pair->eps, &onward->rope[0], &onward->rope[1], point);
}

static Point holder_at(const Proof *proof, const Onward *onward, Number fraction) {
    return point_on(proof, &onward->wanted, other_side(onward->wanted.mover), fraction);
}

static bool is_out_of_reach(const Proof *proof, const Onward *onward, Number fraction) {
    Point point = holder_at(proof, onward, fraction);
    return rope_sign(proof, onward, &point) > 0;
}

/* Whether all that is strictly between two fractions is out of reach. The distance from the rope is
 * convex there. So it is least at an end, at a crossing, or across from an end of the rope; and if
 * it is eps all along, it is so in the middle. */
static bool is_gap_out_of_reach(const Proof *proof, const Onward *onward, Number from, Number to) {
    Point a = holder_at(proof, onward, from), b = holder_at(proof, onward, to);
    if (rope_sign(proof, onward, &a) < 0 || rope_sign(proof, onward, &b) < 0 ||
        segments_cross(&a, &b, &onward->rope[0], &onward->rope[1]))
        return false;
    for (int i = 0; i < 2; i++) {
        const Point *end = &onward->rope[i];
        bool is_across = dot_sign(&a, &b, &a, end) > 0 && dot_sign(&a, &b, &b, end) < 0;
        if (is_across && segment_sign(&proof->pair->eps, &a, &b, end) <= 0)
            return false;
    }
    return is_out_of_reach(proof, onward, multiply(add(from, to), proof->half));
}

/* Whether a region of the wanted cell and mover holds what is wanted, within its own range. */
static bool serves(const Proof *proof, const Region *region, const Region *wanted) {
    bool is_in_time = proof->last_move == NONE || region->move <= wanted->move;
    return is_in_time && compare(region->start, wanted->start) <= 0 &&
           compare(region->low, region->high) <= 0;
}

/* Whether regions hold all that can be reached. `done` rises over the holder's edge, and each
 * wanted fraction below it is held or out of reach. Regions are closed, so what is left between
 * them is open; but the two ends of the wanted range may be left too. */
static bool is_held(const Proof *proof, const Onward *onward) {
    const Region *wanted = &onward->wanted;
    Number done = wanted->low;
    if (compare(done, wanted->high) > 0)
        return true;
    bool is_done_held = false;
    for (size_t i = first_in_cell(proof, wanted); i < proof->count; i++) {
        const Region *region = &proof->regions[i];
        if (compare_cells(region, wanted) != 0 || compare(region->low, wanted->high) > 0)
            break;
        if (!serves(proof, region, wanted) || compare(region->high, done) < 0)
            continue;
        if (compare(done, region->low) < 0) {
            if (!is_done_held && !is_out_of_reach(proof, onward, done))
                return false;
            if (!is_gap_out_of_reach(proof, onward, done, region->low))
                return false;
        }
        is_done_held = true;
        done = region->high;
        if (compare(done, wanted->high) >= 0)
            return true;
    }
    if (!is_done_held && !is_out_of_reach(proof, onward, done))
        return false;
    return is_gap_out_of_reach(proof, onward, done, wanted->high) &&
           is_out_of_reach(proof, onward, wanted->high);
}

static void check_start(const Proof *proof, int mover) {
    Number zero = number_of(0);
    Point start = proof->pair->chains[mover].vertices[0];
    Onward onward = {
        .wanted = {.move = 1, .mover = mover, .start = zero, .low = zero, .high = zero},
        .rope = {start, start}};
    require(is_held(proof, &onward), "moves-start", "no region holds the start");
}

/* The mover passes the end of its edge, while the holder stays in its range. */
static void check_going_on(const Proof *proof, const Region *region) {
    const Chain *own = &proof->pair->chains[region->mover];
    const Point *vertex = edge_end(own, region->edges[region->mover]);
    Onward onward = {.wanted = *region, .rope = {*vertex, *vertex}};
    onward.wanted.start = number_of(0);
    onward.wanted.edges[region->mover]++;
    if (onward.wanted.edges[region->mover] < edge_count(own))
        require(is_held(proof, &onward), "moves-on", "no region holds a move that passes a vertex");
}

/* The two change roles. The new mover starts somewhere in the range in which it held, which is the
 * rope, and the new holder is wherever it had come to. */
static void check_turning(const Proof *proof, const Region *region) {
    int holder = other_side(region->mover);
    Onward onward = {.wanted = {.move = region->move + 1,
                                .edges = {region->edges[SIDE_P], region->edges[SIDE_Q]},
                                .mover = holder,
                                .start = region->low,
                                .low = region->start,
                                .high = number_of(1)},
                     .rope = {point_on(proof, region, holder, region->low),
                              point_on(proof, region, holder, region->high)}};
    if (region->move < proof->last_move)
        require(is_held(proof, &onward), "moves-turn",
                "no region holds a move that follows another");
}

/* It may say yes too often, which can only reject a certificate. */
static bool holds_end(const Proof *proof, const Region *region) {
    const Chain *chains = proof->pair->chains, *holder = &chains[other_side(region->mover)];
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        if (region->edges[side] + 1 < edge_count(&chains[side]))
            return false;
    if (holder->count > 1 && compare(region->high, number_of(1)) < 0)
        return false;
    return distance_sign(&proof->pair->eps, edge_end(&chains[SIDE_P], region->edges[SIDE_P]),
                         edge_end(&chains[SIDE_Q], region->edges[SIDE_Q])) <= 0;
}

static Region read_region(const Pair *pair) {
    Region region = {.move = read_count()};
    region.mover = read_side();
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        region.edges[side] = read_index(edge_count(&pair->chains[side]));
    region.start = parse_number(read_word());
    region.low = parse_number(read_word());
    region.high = parse_number(read_word());
    return region;
}

void check_least_moves(const Pair *pair, size_t moves) {
    Proof proof = {.pair = pair, .half = parse_number("1/2")};
    expect_word("regions");
    proof.count = read_length();
    proof.regions = allocate(proof.count, sizeof(Region));
    for (size_t i = 0; i < proof.count; i++)
        proof.regions[i] = read_region(pair);
    if (moves <= 1) /* every staircase has a move */
        return;
    proof.last_move = moves == NONE ? NONE : moves - 1;
    qsort(proof.regions, proof.count, sizeof(Region), compare_regions);
    check_start(&proof, SIDE_P);
    check_start(&proof, SIDE_Q);
    for (size_t i = 0; i < proof.count; i++) {
        size_t start = mark();
        require(!holds_end(&proof, &proof.regions[i]), "moves-end", "a region holds the end");
        check_going_on(&proof, &proof.regions[i]);
        check_turning(&proof, &proof.regions[i]);
        release(start);
    }
}
