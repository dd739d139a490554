#include <math.h>

#include "check.h"

enum { PRECISION = 64 };

static Point make_point(Number x, Number y) {
    Point point = {.x = x, .y = y};
    arb_init(point.near_x);
    arb_init(point.near_y);
    enclose(point.near_x, x, PRECISION);
    enclose(point.near_y, y, PRECISION);
    return point;
}

/* Bounds on value - margin and value + margin, rounded outward. */
static void widen(double *low, double *high, const arb_t value, const arb_t margin) {
    arb_t range;
    arf_t bound;
    arb_init(range);
    arf_init(bound);
    arb_set(range, value);
    if (margin)
        arb_add_error(range, margin);
    arb_get_lbound_arf(bound, range, PRECISION);
    *low = arf_get_d(bound, ARF_RND_FLOOR);
    arb_get_ubound_arf(bound, range, PRECISION);
    *high = arf_get_d(bound, ARF_RND_CEIL);
    arb_clear(range);
    arf_clear(bound);
}

static Box box_around(const Point *point, const arb_t margin) {
    Box box;
    widen(&box.left, &box.right, point->near_x, margin);
    widen(&box.bottom, &box.top, point->near_y, margin);
    return box;
}

static Box box_union(Box a, Box b) {
    return (Box){fmin(a.left, b.left), fmax(a.right, b.right), fmin(a.bottom, b.bottom),
                 fmax(a.top, b.top)};
}

size_t edge_count(const Chain *chain) {
    return chain->count > 1 ? chain->count - 1 : 1;
}

const Point *edge_end(const Chain *chain, size_t edge) {
    return &chain->vertices[chain->count > 1 ? edge + 1 : 0];
}

/* Node 1 holds all the edges, and the children 2n and 2n + 1 of a node hold half of its edges each.
 */
static Box build_tree(Chain *chain, size_t node, size_t first, size_t beyond) {
    size_t middle = first + (beyond - first) / 2;
    chain->boxes[node] = beyond - first == 1
                             ? box_union(box_around(&chain->vertices[first], NULL),
                                         box_around(edge_end(chain, first), NULL))
                             : box_union(build_tree(chain, 2 * node, first, middle),
                                         build_tree(chain, 2 * node + 1, middle, beyond));
    return chain->boxes[node];
}

static void search_tree(List *found, const Chain *chain, Box box, size_t node, size_t first,
                        size_t beyond) {
    Box own = chain->boxes[node];
    if (own.left > box.right || own.right < box.left || own.bottom > box.top ||
        own.top < box.bottom)
        return;
    size_t middle = first + (beyond - first) / 2;
    if (beyond - first == 1) {
        list_add(found, first);
    } else {
        search_tree(found, chain, box, 2 * node, first, middle);
        search_tree(found, chain, box, 2 * node + 1, middle, beyond);
    }
}

List edges_near(const Instance *instance, const Chain *chain, const Point *point) {
    List found = {0, NULL};
    search_tree(&found, chain, box_around(point, instance->near_eps), 1, 0, edge_count(chain));
    return found;
}

static void read_chain(Chain *chain, const char *name) {
    expect_word("chain");
    expect_word(name);
    chain->count = read_length();
    require(chain->count >= 1, "chain", "a chain has no vertices");
    chain->vertices = allocate(chain->count, sizeof(Point));
    chain->words = allocate(2 * chain->count, sizeof(char *));
    for (size_t v = 0; v < chain->count; v++) {
        Number x = parse_number(chain->words[2 * v] = read_word());
        Number y = parse_number(chain->words[2 * v + 1] = read_word());
        require(v == 0 || compare(x, chain->vertices[v - 1].x) ||
                    compare(y, chain->vertices[v - 1].y),
                "chain", "a vertex repeats the one before it");
        chain->vertices[v] = make_point(x, y);
    }
    chain->boxes = allocate(4 * edge_count(chain), sizeof(Box));
    build_tree(chain, 1, 0, edge_count(chain));
}

void read_instance(Instance *instance) {
    expect_word("eps");
    Number eps = parse_number(instance->eps_word = read_word());
    require(sign(eps) >= 0, "eps", "eps is negative");
    instance->eps_squared = multiply(eps, eps);
    arb_init(instance->near_eps);
    arb_init(instance->near_eps_squared);
    enclose(instance->near_eps, eps, PRECISION);
    enclose(instance->near_eps_squared, instance->eps_squared, PRECISION);
    read_chain(&instance->chains[0], "P");
    read_chain(&instance->chains[1], "Q");
}

Position vertex_position(const Chain *chain, size_t vertex) {
    return (Position){vertex, number_of(0), "0", chain->vertices[vertex]};
}

Position read_position(const Chain *chain) {
    size_t vertex = read_count();
    require(vertex < chain->count, "position", "there is no such vertex");
    const char *word = read_word();
    Number f = parse_number(word);
    if (sign(f) == 0)
        return vertex_position(chain, vertex);
    require(vertex + 1 < chain->count, "position", "the position is past the chain's end");
    require(sign(f) > 0 && compare(f, number_of(1)) < 0, "position",
            "the fraction is not in [0, 1)");
    const Point *a = &chain->vertices[vertex], *b = a + 1;
    return (Position){vertex, f, word,
                      make_point(add(a->x, multiply(f, subtract(b->x, a->x))),
                                 add(a->y, multiply(f, subtract(b->y, a->y))))};
}

int compare_positions(const Position *a, const Position *b) {
    if (a->vertex != b->vertex)
        return a->vertex < b->vertex ? -1 : 1;
    return compare(a->fraction, b->fraction);
}

bool is_straight_step(const Position *a, const Position *b) {
    return compare_positions(a, b) <= 0 &&
           (b->vertex == a->vertex || (b->vertex == a->vertex + 1 && sign(b->fraction) == 0));
}

Number dot(const Point *a, const Point *b, const Point *c, const Point *d) {
    return add(multiply(subtract(b->x, a->x), subtract(d->x, c->x)),
               multiply(subtract(b->y, a->y), subtract(d->y, c->y)));
}

/* The sign of (b - a) . (d - c), less eps squared if the instance is given. */
static int dot_less(const Point *a, const Point *b, const Point *c, const Point *d,
                    const Instance *instance) {
    arb_t sum, u, v;
    arb_init(sum);
    arb_init(u);
    arb_init(v);
    if (instance)
        arb_neg(sum, instance->near_eps_squared);
    arb_sub(u, b->near_x, a->near_x, PRECISION);
    arb_sub(v, d->near_x, c->near_x, PRECISION);
    arb_addmul(sum, u, v, PRECISION);
    arb_sub(u, b->near_y, a->near_y, PRECISION);
    arb_sub(v, d->near_y, c->near_y, PRECISION);
    arb_addmul(sum, u, v, PRECISION);
    int result = arb_is_positive(sum) - arb_is_negative(sum);
    bool settled = result != 0 || arb_is_zero(sum);
    arb_clear(sum);
    arb_clear(u);
    arb_clear(v);
    if (settled)
        return result;
    size_t start = mark();
    result = compare(dot(a, b, c, d), instance ? instance->eps_squared : number_of(0));
    release(start);
    return result;
}

int distance_sign(const Instance *instance, const Point *a, const Point *b) {
    return dot_less(a, b, a, b, instance);
}

int dot_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
    return dot_less(a, b, c, d, NULL);
}

int segment_sign(const Instance *instance, const Point *a, const Point *b, const Point *p) {
    if (dot_sign(a, b, a, p) <= 0)
        return distance_sign(instance, a, p);
    if (dot_sign(a, b, b, p) >= 0)
        return distance_sign(instance, b, p);
    /* By Pythagoras, the squared distance from the line is |ap|^2 - (ab . ap)^2 / |ab|^2. */
    size_t start = mark();
    Number along = dot(a, b, a, p);
    int result =
        compare(multiply(subtract(dot(a, p, a, p), instance->eps_squared), dot(a, b, a, b)),
                multiply(along, along));
    release(start);
    return result;
}
