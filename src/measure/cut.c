/* Moving a cut by an arc of some length changes the Fréchet distance of its pieces by no more than
 * that. So one choice of cuts, with that much more radius, bounds a whole box of them. */
#include "measure/cut.h"

#include "geometry/ball.h"

enum { MAX_DECISIONS = 400000 };

void cutting_clear(Cutting *cutting) {
    VEC_CLEAR(cutting->cuts[0]);
    VEC_CLEAR(cutting->cuts[1]);
    VEC_CLEAR(cutting->partner);
}

typedef struct {
    Points vertices;
    Sketch sketch;
} Part;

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
    for (int side = 0; side < 2; side++) {
        const Position *ends = &cutting->cuts[side].at[side ? cutting->partner.at[piece] : piece];
        part_init(&parts[side], chains[side], ends[0], ends[1]);
    }
}

Real cutting_distance(const Cutting *cutting, const Chain chains[2], size_t piece,
                      const Deadline *deadline) {
    Part parts[2];
    pair_init(parts, cutting, chains, piece);
    FrechetValue value =
        frechet_value(&(Frechet){(Sketch[]){parts[0].sketch, parts[1].sketch}, false, deadline});
    part_clear(&parts[0]);
    part_clear(&parts[1]);
    return value.lower == value.upper ? value.upper : NULL;
}

bool cutting_match(Matching *matching, const Cutting *cutting, const Chain chains[2], size_t piece,
                   Real eps, const Deadline *deadline) {
    Part parts[2];
    pair_init(parts, cutting, chains, piece);
    Verdict verdict =
        frechet_decide(&(Frechet){(Sketch[]){parts[0].sketch, parts[1].sketch}, false, deadline},
                       real_square(eps), false, &(FrechetNotes){.matching = matching});
    part_clear(&parts[0]);
    part_clear(&parts[1]);
    return verdict == VERDICT_YES;
}

/* The range of each cut, the ends included. */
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
    size_t partner[CUT_MAX_PIECES];
} Search;

static double arc_bound(Chain chain, Position from, Position to) {
    Points part = {0};
    Interval total = {0, 0};
    chain_part(&part, chain, from, to);
    for (size_t v = 1; v < part.len; v++)
        total = interval_add(total, interval_sqrt(real_interval(
                                        point_distance_squared(part.at[v - 1], part.at[v]))));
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

/* A pair is decided only when the search for a permutation gets to it. */
typedef struct {
    Part parts[2][CUT_MAX_PIECES];
    const Choice *choice;
    bool loosely;
    signed char fits[CUT_MAX_PIECES][CUT_MAX_PIECES];
} Pairs;

static bool pair_fits(Search *s, Pairs *p, size_t i, size_t j) {
    if (!p->fits[i][j]) {
        const double *a = p->choice->arcs[0] + i, *b = p->choice->arcs[1] + j;
        double extra = p->loosely ? (fmax(a[0], a[1]) + fmax(b[0], b[1])) * (1 + 0x1p-40) : 0;
        const Sketch sketches[2] = {p->parts[0][i].sketch, p->parts[1][j].sketch};
        Verdict verdict =
            !isfinite(extra)
                ? VERDICT_YES
                : frechet_decide(
                      &(Frechet){sketches, false, s->deadline},
                      real_square(real_add(s->eps, real_from_double(real_pool(s->eps), extra))),
                      false, NULL);
        s->decisions++;
        p->fits[i][j] =
            verdict == VERDICT_YES || (p->loosely && verdict == VERDICT_UNKNOWN) ? 1 : -1;
    }
    return p->fits[i][j] > 0;
}

static bool find_partners(Search *s, Pairs *p, size_t i, unsigned taken) {
    for (size_t j = 0; i < s->k && j < s->k; j++) {
        s->partner[i] = j;
        if (!(taken >> j & 1) && pair_fits(s, p, i, j) &&
            find_partners(s, p, i + 1, taken | 1U << j))
            return true;
    }
    return i == s->k;
}

static bool can_pair(Search *s, const Choice *choice, bool loosely) {
    Pairs pairs = {.choice = choice, .loosely = loosely};
    for (size_t i = 0; !loosely && i < 2 * s->k; i++)
        if (position_cmp(choice->cuts[i % 2][i / 2], choice->cuts[i % 2][i / 2 + 1]) > 0)
            return false;
    for (size_t i = 0; i < 2 * s->k; i++)
        part_init(&pairs.parts[i % 2][i / 2], s->chains[i % 2], choice->cuts[i % 2][i / 2],
                  choice->cuts[i % 2][i / 2 + 1]);
    bool paired = find_partners(s, &pairs, 0, 0);
    for (size_t i = 0; i < 2 * s->k; i++)
        part_clear(&pairs.parts[i % 2][i / 2]);
    return paired;
}

typedef VEC(Ranges) Queue;

/* Halves the widest range. The cuts are in order, so the others narrow with it. */
static void split(Queue *queue, const Search *s, const Ranges *ranges, const Choice *choice) {
    size_t widest = 2;
    for (size_t i = 2; i < 2 * s->k; i++)
        widest = choice->arcs[i % 2][i / 2] > choice->arcs[widest % 2][widest / 2] ? i : widest;
    Position middle = position_keep(choice->cuts[widest % 2][widest / 2]);
    Ranges halves[2] = {*ranges, *ranges};
    for (size_t i = 1; i < s->k; i++) {
        Stretch *low = &halves[0].of[widest % 2][i], *high = &halves[1].of[widest % 2][i];
        if (i <= widest / 2 && position_cmp(middle, low->to) < 0)
            low->to = middle;
        if (i >= widest / 2 && position_cmp(middle, high->from) > 0)
            high->from = middle;
    }
    VEC_PUSH(*queue, halves[0]);
    VEC_PUSH(*queue, halves[1]);
}

Verdict cut_decide(Cutting *cutting, const Chain chains[2], size_t k, Real eps,
                   const Deadline *deadline) {
    if (k < 2 || k > CUT_MAX_PIECES)
        return VERDICT_UNKNOWN;
    Search s = {.chains = chains, .k = k, .eps = eps, .deadline = deadline};
    Queue queue = {0};
    Ranges all = {0};
    for (size_t i = 0; i < 2 * (k + 1); i++) {
        Position start = chain_vertex(chains[i % 2], 0), end = chain_end(chains[i % 2]);
        all.of[i % 2][i / 2] = (Stretch){i / 2 == k ? end : start, i / 2 == 0 ? start : end};
    }
    VEC_PUSH(queue, all);
    size_t next = 0;
    bool found = false;
    for (; next < queue.len && !found && s.decisions < MAX_DECISIONS && !deadline_passed(deadline);
         next++) {
        RealScope scope = real_scope_open(real_pool(eps));
        Ranges ranges = queue.at[next];
        Choice choice = choose(&s, &ranges);
        if (can_pair(&s, &choice, true)) {
            split(&queue, &s, &ranges, &choice);
            /* A tight cutting is often at the vertices where ranges begin. */
            found = can_pair(&s, &choice, false);
            for (size_t i = 0; !found && i < 2 * k; i++)
                choice.cuts[i % 2][i / 2] = ranges.of[i % 2][i / 2].from;
            found = found || can_pair(&s, &choice, false);
        }
        for (size_t i = 0; found && i < 2 * (k + 1); i++)
            VEC_PUSH(cutting->cuts[i % 2], position_keep(choice.cuts[i % 2][i / 2]));
        real_scope_close(real_pool(eps), scope);
    }
    for (size_t i = 0; found && i < k; i++)
        VEC_PUSH(cutting->partner, s.partner[i]);
    Verdict verdict = verdict_of(found, next == queue.len);
    VEC_CLEAR(queue);
    return verdict;
}
