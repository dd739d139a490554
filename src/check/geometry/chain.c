/* Chains, and positions on them. */
#include <string.h>

#include "check/geometry/geometry.h"

#define MAX_VERTEX_MILLIONS 4

enum { INDEX_DIGITS = 24 }; /* room for a size_t, a plus and a NUL */

const char *side_name(int side) {
    return side == SIDE_P ? "P" : "Q";
}

int read_side(void) {
    const char *word = read_word();
    require(strcmp(word, "P") == 0 || strcmp(word, "Q") == 0, "syntax", "expected P or Q");
    return word[0] == 'P' ? SIDE_P : SIDE_Q;
}

void read_vertices(Chain *chain) {
    *chain = (Chain){.count = read_length()};
    require(chain->count >= 1, "chain", "a chain has no vertices");
    if (chain->count > MAX_VERTEX_MILLIONS * MILLION)
        give_up("a chain has more than " QUOTED_MILLIONS(MAX_VERTEX_MILLIONS) " vertices");
    chain->vertices = allocate(chain->count, sizeof(Point));
    chain->written = allocate(chain->count, sizeof(WrittenPoint));
    for (size_t v = 0; v < chain->count; v++) {
        chain->written[v].x = read_word();
        chain->vertices[v].x = parse_number(chain->written[v].x);
        chain->written[v].y = read_word();
        chain->vertices[v].y = parse_number(chain->written[v].y);
    }
    build_boxes(chain);
}

void read_named_vertices(Chain *chain, const char *name) {
    expect_word("chain");
    expect_word(name);
    read_vertices(chain);
    chain->name = name;
}

void read_chain(Chain *chain, const char *name) {
    read_named_vertices(chain, name);
    for (size_t v = 1; v < chain->count; v++)
        require(compare_points(&chain->vertices[v - 1], &chain->vertices[v]) != 0, "chain",
                "a vertex repeats the one before it");
}

void read_pair(Pair *pair) {
    pair->eps = read_eps();
    for (int side = SIDE_P; side <= SIDE_Q; side++)
        read_chain(&pair->chains[side], side_name(side));
}

size_t edge_count(const Chain *chain) {
    return chain->count > 1 ? chain->count - 1 : 1;
}

size_t edge_end_vertex(const Chain *chain, size_t edge) {
    return chain->count > 1 ? edge + 1 : 0;
}

const Point *edge_end(const Chain *chain, size_t edge) {
    return &chain->vertices[edge_end_vertex(chain, edge)];
}

Position vertex_position(const Chain *chain, size_t vertex) {
    assert(vertex < chain->count);
    return (Position){
        .vertex = vertex, .fraction = number_of(0), .word = "0", .point = chain->vertices[vertex]};
}

Position read_position(const Chain *chain) {
    size_t vertex = read_count();
    require(vertex < chain->count, "position", "there is no such vertex");
    const char *word = read_word();
    Number fraction = parse_number(word);
    if (sign(fraction) == 0)
        return vertex_position(chain, vertex);
    require(vertex + 1 < chain->count, "position", "the position is past the chain's end");
    require(sign(fraction) > 0 && compare(fraction, number_of(1)) < 0, "position",
            "the fraction is not in [0, 1)");
    Point point = point_between(&chain->vertices[vertex], edge_end(chain, vertex), fraction);
    return (Position){.vertex = vertex,
                      .fraction = fraction,
                      .word = word,
                      .point = {remember(point.x), remember(point.y)}};
}

Position *read_division(const Chain *chain, size_t inner) {
    Position *all = allocate(inner + 2, sizeof(Position));
    all[0] = vertex_position(chain, 0);
    for (size_t i = 1; i <= inner; i++) {
        all[i] = read_position(chain);
        require(compare_positions(&all[i - 1], &all[i]) <= 0, "division",
                "a position comes before the one that it follows");
    }
    all[inner + 1] = vertex_position(chain, chain->count - 1);
    return all;
}

size_t edge_at(const Chain *chain, const Position *position) {
    return lesser_count(position->vertex, edge_count(chain) - 1);
}

bool is_vertex(const Position *position) {
    return sign(position->fraction) == 0;
}

bool is_end(const Chain *chain, const Position *position) {
    return position->vertex + 1 == chain->count;
}

/* A fraction is below 1, so a parameter has one position only, and the vertex decides first. */
int compare_positions(const Position *a, const Position *b) {
    if (a->vertex != b->vertex)
        return compare_counts(a->vertex, b->vertex);
    return compare(a->fraction, b->fraction);
}

bool is_straight_step(const Position *a, const Position *b) {
    if (b->vertex == a->vertex)
        return compare(a->fraction, b->fraction) <= 0;
    return b->vertex == a->vertex + 1 && is_vertex(b);
}

const char *parameter_word(const Position *position) {
    bool has_fraction = !is_vertex(position);
    const char *fraction = has_fraction ? position->word : "";
    if (position->vertex == 0 && has_fraction)
        return fraction;
    bool needs_plus = has_fraction && *fraction != '+' && *fraction != '-';
    size_t size = INDEX_DIGITS + strlen(fraction);
    char *word = allocate(size, 1);
    snprintf(word, size, "%zu%s%s", position->vertex, needs_plus ? "+" : "", fraction);
    return word;
}

bool is_free_beside(const Radius *eps, Relation relation, const Point *point, const Chain *chain,
                    size_t edge) {
    int excess = segment_sign(eps, &chain->vertices[edge], edge_end(chain, edge), point);
    return excess < 0 || (excess == 0 && relation != AT_LEAST);
}
