#include "geometry/sketch.h"

#include <assert.h>

/* How often an edge is halved in the attempt to show it inside a radius. More halvings spare exact
 * arithmetic on edges that pass many others; each may double the work that a failure wastes. */
enum { MAX_HALVINGS = 7 };

/* Below this, a product of four coordinates cannot overflow. */
#define SAFE_MAGNITUDE 0x1p+200

void sketch_init(Sketch *sketch, Chain chain) {
    assert(chain.len > 0);
    size_t count = chain_edge_count(chain);
    *sketch =
        (Sketch){.chain = chain, .dots = mem_alloc(count + 1, sizeof(Dot)), .edge_count = count};
    double size = 0, error = 0;
    bool safe = true;
    for (size_t v = 0; v <= count; v++) {
        Point point = chain.at[MIN_OF(v, chain.len - 1)];
        Interval x = real_interval(point.x), y = real_interval(point.y);
        safe = safe && fabs(x.mid) + x.rad < SAFE_MAGNITUDE && fabs(y.mid) + y.rad < SAFE_MAGNITUDE;
        sketch->dots[v] = safe ? (Dot){x.mid, y.mid} : (Dot){0, 0};
        size = fmax(size, fabs(x.mid) + fabs(y.mid));
        error = fmax(error, x.rad + y.rad);
    }
    /* The formulas take a dozen roundings on numbers up to twice the size. The last term covers the
     * underflow of their squares. */
    sketch->slack = safe ? 2 * error + size * 0x1p-46 + 0x1p-200 : INFINITY;
    chain_index(&sketch->edges, chain);
}

void sketch_clear(Sketch *sketch) {
    mem_free(sketch->dots);
    box_tree_clear(&sketch->edges);
}

static double box_distance_squared(const Box *box, Dot p) {
    double dx = MAX_OF(MAX_OF(box->left - p.x, p.x - box->right), 0);
    double dy = MAX_OF(MAX_OF(box->bottom - p.y, p.y - box->top), 0);
    return dx * dx + dy * dy;
}

/* A search of the tree for the edge nearest to p, with the best so far. */
typedef struct {
    const Sketch *sketch;
    Dot p;
    double least, enough;
    size_t edge;
} Nearest;

static bool is_worth_visiting(const Nearest *n, double box_distance) {
    return box_distance < n->least && !(n->least < n->enough);
}

static void search_nearest(Nearest *n, size_t node) {
    const BoxTree *tree = &n->sketch->edges;
    if (node >= tree->leaves) {
        size_t edge = node - tree->leaves;
        assert(edge < n->sketch->edge_count); /* an empty box is infinitely far */
        double distance = sketch_edge_distance_squared(n->sketch, edge, n->p);
        if (distance < n->least) {
            n->edge = edge;
            n->least = distance;
        }
        return;
    }
    /* The nearer child goes first, as what it finds often rules out the other. */
    const double distances[] = {box_distance_squared(&tree->nodes[2 * node], n->p),
                                box_distance_squared(&tree->nodes[2 * node + 1], n->p)};
    size_t nearer = distances[1] < distances[0] ? 1 : 0, further = 1 - nearer;
    if (is_worth_visiting(n, distances[nearer]))
        search_nearest(n, 2 * node + nearer);
    if (is_worth_visiting(n, distances[further]))
        search_nearest(n, 2 * node + further);
}

double sketch_nearest(size_t *edge, const Sketch *sketch, Dot p, double enough) {
    assert(*edge < sketch->edge_count);
    Nearest n = {.sketch = sketch,
                 .p = p,
                 .least = sketch_edge_distance_squared(sketch, *edge, p),
                 .enough = enough,
                 .edge = *edge};
    if (!(n.least < enough))
        search_nearest(&n, 1);
    *edge = n.edge;
    return n.least;
}

/* The factors allow for the roundings here and in squaring. */
Thresholds thresholds_of(Real radius_squared, double slack) {
    Interval radius = interval_sqrt(real_interval(radius_squared));
    double least = (interval_lower(radius) - slack) * (1 - 0x1p-46);
    double greatest = (interval_upper(radius) + slack) * (1 + 0x1p-46);
    /* If the slack swallows the radius, then nothing is surely inside. */
    return (Thresholds){.least = least,
                        .greatest = greatest,
                        .inside = least > 0 ? least * least : -1,
                        .outside = greatest * greatest};
}

/* The distance to one edge is convex, so the ends of a piece settle all of it. */
static inline bool is_near_edge(const Sketch *other, size_t edge, Dot from, Dot to, double inside) {
    return sketch_edge_distance_squared(other, edge, from) < inside &&
           sketch_edge_distance_squared(other, edge, to) < inside;
}

/* Tries the guess, then the edge nearest to the piece's middle, and then each half by itself. */
static bool piece_is_inside(const Sketch *other, size_t *guess, Dot from, Dot to, double inside,
                            int halvings) {
    if (is_near_edge(other, *guess, from, to, inside))
        return true;
    Dot middle = dot_mix(from, to, 0.5);
    if (!(sketch_nearest(guess, other, middle, 0) < inside))
        return false;
    if (is_near_edge(other, *guess, from, to, inside))
        return true;
    return halvings > 0 && piece_is_inside(other, guess, from, middle, inside, halvings - 1) &&
           piece_is_inside(other, guess, middle, to, inside, halvings - 1);
}

bool sketch_edge_is_inside(const Sketch *own, size_t edge, const Sketch *other, size_t *guess,
                           Thresholds thresholds) {
    assert(edge < own->edge_count && *guess < other->edge_count);
    return thresholds.inside > 0 &&
           piece_is_inside(other, guess, own->dots[edge], own->dots[edge + 1], thresholds.inside,
                           MAX_HALVINGS);
}
