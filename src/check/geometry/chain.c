#include <math.h>

#include "check/check.h"

enum { MAX_VERTICES = 4000000 };

static Box box_around(const Point *point, Number margin) {
    size_t start = mark();
    Box box = {bounds_of(subtract(point->x, margin)).low, bounds_of(add(point->x, margin)).high,
               bounds_of(subtract(point->y, margin)).low, bounds_of(add(point->y, margin)).high};
    release(start);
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
                             ? box_union(box_around(&chain->vertices[first], number_of(0)),
                                         box_around(edge_end(chain, first), number_of(0)))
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
    search_tree(&found, chain, box_around(point, instance->eps), 1, 0, edge_count(chain));
    return found;
}

static void read_chain(Chain *chain, const char *name) {
    expect_word("chain");
    expect_word(name);
    chain->count = read_length();
    require(chain->count >= 1, "chain", "a chain has no vertices");
    if (chain->count > MAX_VERTICES)
        give_up("a chain has more than 4,000,000 vertices");
    chain->vertices = allocate(chain->count, sizeof(Point));
    chain->words = allocate(2 * chain->count, sizeof(char *));
    for (size_t v = 0; v < chain->count; v++) {
        Number x = parse_number(chain->words[2 * v] = read_word());
        Number y = parse_number(chain->words[2 * v + 1] = read_word());
        require(v == 0 || compare(x, chain->vertices[v - 1].x) ||
                    compare(y, chain->vertices[v - 1].y),
                "chain", "a vertex repeats the one before it");
        chain->vertices[v] = (Point){x, y};
    }
    chain->boxes = allocate(4 * edge_count(chain), sizeof(Box));
    build_tree(chain, 1, 0, edge_count(chain));
}

void read_instance(Instance *instance) {
    expect_word("eps");
    instance->eps = parse_number(instance->eps_word = read_word());
    require(sign(instance->eps) >= 0, "eps", "eps is negative");
    instance->eps_squared = remember(multiply(instance->eps, instance->eps));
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
    Point point = {remember(add(a->x, multiply(f, subtract(b->x, a->x)))),
                   remember(add(a->y, multiply(f, subtract(b->y, a->y))))};
    return (Position){vertex, f, word, point};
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

int distance_sign(const Instance *instance, const Point *a, const Point *b) {
    size_t start = mark();
    Number x = subtract(b->x, a->x), y = subtract(b->y, a->y);
    int result = compare(add(multiply(x, x), multiply(y, y)), instance->eps_squared);
    release(start);
    return result;
}

int dot_sign(const Point *a, const Point *b, const Point *c, const Point *d) {
    size_t start = mark();
    int result = sign(dot(a, b, c, d));
    release(start);
    return result;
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
