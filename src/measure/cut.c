/* Moving a cut by an arc of some length changes the Fréchet distance of its pieces by no more than
 * that. So one choice of cuts, with that much more radius, bounds a whole box of them.
 *
 * The search keeps a queue of such boxes, each with a range for every cut. If the pieces of one
 * choice from a box cannot be paired even with the larger radius, then no cutting in the box will
 * do. Or else the box is halved, and the choice is tried with eps itself. The answer is no once the
 * queue is empty. Where eps is the distance exactly, neither answer may ever come. */
#include "measure/cut.h"

#include <assert.h>

#include "geometry/ball.h"

/* The Fréchet decisions after which the search gives up. More settle radii that are nearer to the
 * distance, and take that much longer to say "unknown". */
enum { MAX_DECISIONS = 400000 };

void cutting_clear(Cutting *cutting) {
    VEC_CLEAR(cutting->cuts[SIDE_P]);
    VEC_CLEAR(cutting->cuts[SIDE_Q]);
    VEC_CLEAR(cutting->partner);
}

/* A piece as a chain of its own. */
typedef struct {
    Points vertices;
    Sketch sketch;
} Part;

/* Cuts that are chosen from overlapping ranges may be out of order, and then the part is a point.
 */
static void part_init(Part *part, Chain chain, Position from, Position to) {
    part->vertices = (Points){0};
    chain_part(&part->vertices, chain, from, position_cmp(from, to) > 0 ? from : to);
    sketch_init(&part->sketch, (Chain){part->vertices.at, part->vertices.len});
}

static void part_clear(Part *part) {
    sketch_clear(&part->sketch);
    VEC_CLEAR(part->vertices);
}

static void pair_init(Part parts[2], const Cutting *cutting, const Chain chains[2], size_t piece) {
    assert(piece < cutting->partner.len);
    const size_t pieces[2] = {piece, cutting->partner.at[piece]};
    for (int side = 0; side < 2; side++) {
        assert(pieces[side] + 1 < cutting->cuts[side].len);
        const Position *ends = &cutting->cuts[side].at[pieces[side]];
        part_init(&parts[side], chains[side], ends[0], ends[1]);
    }
}

static void pair_clear(Part parts[2]) {
    part_clear(&parts[SIDE_P]);
    part_clear(&parts[SIDE_Q]);
}

static Verdict decide_parts(const Part *p, const Part *q, Real radius, FrechetNotes *notes,
                            const Deadline *deadline) {
    const Sketch sketches[2] = {p->sketch, q->sketch};
    Frechet frechet = {.sketches = sketches, .deadline = deadline};
    return frechet_decide(&frechet, real_square(radius), false, notes);
}

Real cutting_distance(const Cutting *cutting, const Chain chains[2], size_t piece,
                      const Deadline *deadline) {
    Part parts[2];
    pair_init(parts, cutting, chains, piece);
    const Sketch sketches[2] = {parts[SIDE_P].sketch, parts[SIDE_Q].sketch};
    FrechetValue value = frechet_value(&(Frechet){.sketches = sketches, .deadline = deadline});
    pair_clear(parts);
    return value.lower == value.upper ? value.upper : NULL;
}

bool cutting_match(Matching *matching, const Cutting *cutting, const Chain chains[2], size_t piece,
                   Real eps, const Deadline *deadline) {
    Part parts[2];
    pair_init(parts, cutting, chains, piece);
    FrechetNotes notes = {.matching = matching};
    Verdict verdict = decide_parts(&parts[SIDE_P], &parts[SIDE_Q], eps, &notes, deadline);
    pair_clear(parts);
    return verdict == VERDICT_YES;
}

/* A box: the range of each cut, by side. Cuts 0 and k are the ends of the chain. */
typedef struct {
    Stretch of[2][CUT_MAX_PIECES + 1];
} Ranges;

/* One cut from each range, and how far along the chain the others in it can be. */
typedef struct {
    Position cuts[2][CUT_MAX_PIECES + 1];
    double arcs[2][CUT_MAX_PIECES + 1];
} Choice;

typedef struct {
    const Chain *chains;
    size_t k, decisions;
    Real eps;
    const Deadline *deadline;
    size_t partner[CUT_MAX_PIECES]; /* the last pairing that was tried */
} Search;

/* An upper bound on the length of the chain between two positions. */
static double arc_bound(Chain chain, Position from, Position to) {
    Points part = {0};
    Interval total = {0, 0};
    chain_part(&part, chain, from, to);
    for (size_t v = 1; v < part.len; v++) {
        Real squared = point_distance_squared(part.at[v - 1], part.at[v]);
        total = interval_add(total, interval_sqrt(real_interval(squared)));
    }
    VEC_CLEAR(part);
    return position_cmp(from, to) < 0 ? interval_upper(total) : 0;
}

static Choice choose(const Search *s, const Ranges *ranges) {
    Choice choice;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i <= s->k; i++) {
            Stretch range = ranges->of[side][i];
            Position cut = position_cmp(range.from, range.to) < 0
                               ? position_between(range.from, range.to)
                               : range.from;
            choice.cuts[side][i] = cut;
            choice.arcs[side][i] = fmax(arc_bound(s->chains[side], range.from, cut),
                                        arc_bound(s->chains[side], cut, range.to));
        }
    return choice;
}

/* Whether pieces must be within eps, or only within what any other choice from the box could save.
 */
typedef enum { EXACTLY, LOOSELY } Rigour;

typedef enum { FIT_UNTRIED, FIT_YES, FIT_NO } Fit;

/* A pair is decided only when the search for a permutation gets to it. */
typedef struct {
    Part parts[2][CUT_MAX_PIECES];
    const Choice *choice;
    Rigour rigour;
    Fit fits[CUT_MAX_PIECES][CUT_MAX_PIECES];
} Pairs;

/* How much nearer piece i of P and piece j of Q can be for other cuts from the same ranges. The
 * factor outweighs the rounding of the sum. */
static double leeway(const Choice *choice, size_t i, size_t j) {
    const double *p = choice->arcs[SIDE_P], *q = choice->arcs[SIDE_Q];
    return (fmax(p[i], p[i + 1]) + fmax(q[j], q[j + 1])) * (1 + 0x1p-40);
}

/* A loose no discards a box, and an exact yes is a witness. So in doubt, each says the opposite. */
static bool decide_pair(const Search *s, const Pairs *p, size_t i, size_t j) {
    double extra = p->rigour == LOOSELY ? leeway(p->choice, i, j) : 0;
    if (!isfinite(extra))
        return true;
    Real radius = real_add(s->eps, real_from_double(real_pool(s->eps), extra));
    Verdict verdict =
        decide_parts(&p->parts[SIDE_P][i], &p->parts[SIDE_Q][j], radius, NULL, s->deadline);
    return p->rigour == LOOSELY ? verdict != VERDICT_NO : verdict == VERDICT_YES;
}

static bool pair_fits(Search *s, Pairs *p, size_t i, size_t j) {
    if (p->fits[i][j] == FIT_UNTRIED) {
        p->fits[i][j] = decide_pair(s, p, i, j) ? FIT_YES : FIT_NO;
        s->decisions++;
    }
    return p->fits[i][j] == FIT_YES;
}

/* Pairs the pieces of P from i on. `taken` has a bit for each piece of Q that has a partner. */
static bool find_partners(Search *s, Pairs *p, size_t i, unsigned taken) {
    if (i == s->k)
        return true;
    for (size_t j = 0; j < s->k; j++) {
        unsigned bit = 1U << j;
        if ((taken & bit) != 0 || !pair_fits(s, p, i, j))
            continue;
        s->partner[i] = j;
        if (find_partners(s, p, i + 1, taken | bit))
            return true;
    }
    return false;
}

static bool is_in_order(const Search *s, const Choice *choice) {
    for (size_t i = 0; i < s->k; i++)
        for (int side = 0; side < 2; side++)
            if (position_cmp(choice->cuts[side][i], choice->cuts[side][i + 1]) > 0)
                return false;
    return true;
}

static bool can_pair(Search *s, const Choice *choice, Rigour rigour) {
    if (rigour == EXACTLY && !is_in_order(s, choice))
        return false;
    Pairs pairs = {.choice = choice, .rigour = rigour};
    for (size_t i = 0; i < s->k; i++)
        for (int side = 0; side < 2; side++)
            part_init(&pairs.parts[side][i], s->chains[side], choice->cuts[side][i],
                      choice->cuts[side][i + 1]);
    bool paired = find_partners(s, &pairs, 0, 0);
    for (size_t i = 0; i < s->k; i++)
        for (int side = 0; side < 2; side++)
            part_clear(&pairs.parts[side][i]);
    return paired;
}

typedef VEC(Ranges) Queue;

typedef struct {
    int side;
    size_t index;
} Cut;

static Cut widest_cut(const Search *s, const Choice *choice) {
    Cut widest = {SIDE_P, 1};
    for (size_t i = 1; i < s->k; i++)
        for (int side = 0; side < 2; side++)
            if (choice->arcs[side][i] > choice->arcs[widest.side][widest.index])
                widest = (Cut){side, i};
    return widest;
}

/* Halves the widest range. The cuts are in order, so the others narrow with it. */
static void split(Queue *queue, const Search *s, const Ranges *ranges, const Choice *choice) {
    Cut widest = widest_cut(s, choice);
    Position middle = position_keep(choice->cuts[widest.side][widest.index]);
    Ranges lower = *ranges, upper = *ranges;
    for (size_t i = 1; i < s->k; i++) {
        Stretch *low = &lower.of[widest.side][i], *high = &upper.of[widest.side][i];
        if (i <= widest.index && position_cmp(middle, low->to) < 0)
            low->to = middle;
        if (i >= widest.index && position_cmp(middle, high->from) > 0)
            high->from = middle;
    }
    VEC_PUSH(*queue, lower);
    VEC_PUSH(*queue, upper);
}

/* Tries the choice, and then the beginnings of the ranges: a tight cutting is often at the vertices
 * where ranges begin. The choice is left as the last that was tried. */
static bool find_witness(Search *s, Choice *choice, const Ranges *ranges) {
    if (can_pair(s, choice, EXACTLY))
        return true;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < s->k; i++)
            choice->cuts[side][i] = ranges->of[side][i].from;
    return can_pair(s, choice, EXACTLY);
}

static void keep_witness(Cutting *cutting, const Search *s, const Choice *choice) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i <= s->k; i++)
            VEC_PUSH(cutting->cuts[side], position_keep(choice->cuts[side][i]));
    for (size_t i = 0; i < s->k; i++)
        VEC_PUSH(cutting->partner, s->partner[i]);
}

/* Discards a box, or queues its halves. Returns whether it gave a witness. */
static bool search_box(Cutting *cutting, Search *s, Queue *queue, Ranges ranges) {
    Choice choice = choose(s, &ranges);
    if (!can_pair(s, &choice, LOOSELY))
        return false;
    split(queue, s, &ranges, &choice);
    if (!find_witness(s, &choice, &ranges))
        return false;
    keep_witness(cutting, s, &choice);
    return true;
}

static Ranges all_cuts(const Chain chains[2], size_t k) {
    Ranges all = {0};
    for (int side = 0; side < 2; side++) {
        Position start = chain_vertex(chains[side], 0), end = chain_end(chains[side]);
        all.of[side][0] = (Stretch){start, start};
        for (size_t i = 1; i < k; i++)
            all.of[side][i] = (Stretch){start, end};
        all.of[side][k] = (Stretch){end, end};
    }
    return all;
}

Verdict cut_decide(Cutting *cutting, const Chain chains[2], size_t k, Real eps,
                   const Deadline *deadline) {
    if (k < 2 || k > CUT_MAX_PIECES)
        return VERDICT_UNKNOWN;
    RealPool *pool = real_pool(eps);
    Search s = {.chains = chains, .k = k, .eps = eps, .deadline = deadline};
    Queue queue = {0};
    VEC_PUSH(queue, all_cuts(chains, k));
    size_t next = 0;
    bool found = false;
    while (next < queue.len && !found && s.decisions < MAX_DECISIONS &&
           !deadline_passed(deadline)) {
        RealScope scope = real_scope_open(pool);
        found = search_box(cutting, &s, &queue, queue.at[next++]);
        real_scope_close(pool, scope);
    }
    Verdict verdict = verdict_of(found, next == queue.len);
    VEC_CLEAR(queue);
    return verdict;
}
