#include "geometry/sketch.h"

enum { MAX_HALVINGS = 7 };

#define SAFE_MAGNITUDE 0x1p+200

void sketch_init(Sketch *sketch, Chain chain) {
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

typedef struct {
    const Sketch *sketch;
    Dot p;
    double least, enough;
    size_t edge;
} Nearest;

static void search_nearest(Nearest *n, size_t node) {
    const BoxTree *tree = &n->sketch->edges;
    if (node >= tree->leaves) {
        double distance = sketch_edge_distance_squared(n->sketch, node - tree->leaves, n->p);
        n->edge = distance < n->least ? node - tree->leaves : n->edge;
        n->least = MIN_OF(distance, n->least);
        return;
    }
    double distances[] = {box_distance_squared(&tree->nodes[2 * node], n->p),
                          box_distance_squared(&tree->nodes[2 * node + 1], n->p)};
    size_t first = distances[1] < distances[0];
    for (size_t i = 0; i < 2; i++)
        if (distances[first ^ i] < n->least && !(n->least < n->enough))
            search_nearest(n, 2 * node + (first ^ i));
}

double sketch_nearest(size_t *edge, const Sketch *sketch, Dot p, double enough) {
    Nearest n = {sketch, p, sketch_edge_distance_squared(sketch, *edge, p), enough, *edge};
    if (!(n.least < enough))
        search_nearest(&n, 1);
    *edge = n.edge;
    return n.least;
}

Thresholds thresholds_of(Real radius_squared, double slack) {
    Interval radius = interval_sqrt(real_interval(radius_squared));
    double least = (interval_lower(radius) - slack) * (1 - 0x1p-46);
    double greatest = (interval_upper(radius) + slack) * (1 + 0x1p-46);
    return (Thresholds){least, greatest, least > 0 ? least * least : -1, greatest * greatest};
}

static bool piece_is_inside(const Sketch *other, size_t *guess, Dot from, Dot to, double inside,
                            int halvings) {
    Dot middle = dot_mix(from, to, 0.5);
    /* The distance to one edge is convex, so its ends settle a piece. */
    for (int attempt = 0; attempt < 2; attempt++) {
        if (attempt && !(sketch_nearest(guess, other, middle, 0) < inside))
            return false;
        if (sketch_edge_distance_squared(other, *guess, from) < inside &&
            sketch_edge_distance_squared(other, *guess, to) < inside)
            return true;
    }
    return halvings > 0 && piece_is_inside(other, guess, from, middle, inside, halvings - 1) &&
           piece_is_inside(other, guess, middle, to, inside, halvings - 1);
}

bool sketch_edge_is_inside(const Sketch *own, size_t edge, const Sketch *other, size_t *guess,
                           Thresholds thresholds) {
    return thresholds.inside > 0 &&
           piece_is_inside(other, guess, own->dots[edge], own->dots[edge + 1], thresholds.inside,
                           MAX_HALVINGS);
}
