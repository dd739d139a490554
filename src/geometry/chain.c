#include "geometry/chain.h"

#include <assert.h>

bool chain_equal(Chain a, Chain b) {
    if (a.len != b.len)
        return false;
    if (a.at == b.at)
        return true;
    for (size_t v = 0; v < a.len; v++)
        if (!point_equal(a.at[v], b.at[v]))
            return false;
    return true;
}

size_t chain_edge_count(Chain chain) {
    return MAX_OF(chain.len, 2) - 1;
}

Segment chain_edge(Chain chain, size_t edge) {
    assert(edge < chain.len);
    return (Segment){chain.at[edge], chain.at[MIN_OF(edge + 1, chain.len - 1)]};
}

Position chain_vertex(Chain chain, size_t vertex) {
    return (Position){vertex, real_int(real_pool(chain.at[0].x), 0)};
}

Position chain_end(Chain chain) {
    return chain_vertex(chain, chain.len - 1);
}

Position chain_position(Chain chain, size_t edge, Real fraction) {
    if (edge + 1 >= chain.len)
        return chain_end(chain);
    return real_cmp_int(fraction, 1) >= 0 ? chain_vertex(chain, edge + 1)
                                          : (Position){edge, fraction};
}

bool chain_locate(Position *result, Chain chain, Real parameter) {
    if (real_sign(parameter) < 0 || real_cmp_int(parameter, (slong)chain.len - 1) > 0)
        return false;
    fmpz_t floor;
    fmpz_init(floor);
    real_floor(floor, parameter);
    Real fraction = real_sub(parameter, real_from_fmpz(real_pool(parameter), floor));
    *result = chain_position(chain, fmpz_get_ui(floor), fraction);
    fmpz_clear(floor);
    return true;
}

Point chain_point(Chain chain, Position position) {
    assert(position.vertex < chain.len);
    if (position_is_vertex(position))
        return chain.at[position.vertex];
    Segment edge = chain_edge(chain, position.vertex);
    return point_mix(edge.from, edge.to, position.fraction);
}

size_t chain_edge_at(Real *fraction, Chain chain, Position position) {
    if (position.vertex == chain_edge_count(chain)) {
        *fraction = real_int(real_pool(position.fraction), 1);
        return position.vertex - 1;
    }
    *fraction = position.fraction;
    return position.vertex;
}

void chain_part(Points *out, Chain chain, Position from, Position to) {
    VEC_PUSH(*out, chain_point(chain, from));
    for (size_t v = from.vertex + 1; v <= to.vertex; v++)
        VEC_PUSH(*out, chain.at[v]);
    if (!position_is_vertex(to) && position_cmp(from, to) < 0)
        VEC_PUSH(*out, chain_point(chain, to));
}

void chain_without_repeats(Points *out, Indices *sources, Chain chain) {
    for (size_t v = 0; v < chain.len; v++) {
        if (v > 0 && point_equal(chain.at[v - 1], chain.at[v]))
            continue;
        VEC_PUSH(*out, chain.at[v]);
        if (sources)
            VEC_PUSH(*sources, v);
    }
}

Position chain_nearest(Chain chain, Point point) {
    Position best = chain_vertex(chain, 0);
    Real least = point_distance_squared(chain.at[0], point);
    RealPool *pool = real_pool(least);
    for (size_t e = 0; e + 1 < chain.len; e++) {
        RealScope scope = real_scope_open(pool);
        Position foot = chain_position(chain, e, segment_nearest(chain_edge(chain, e), point));
        Real distance = point_distance_squared(chain_point(chain, foot), point);
        if (real_cmp(distance, least) < 0) {
            best = position_keep(foot);
            least = real_keep(distance);
        }
        real_scope_close(pool, scope);
    }
    return best;
}

Position chain_nearest_on_edge(Chain chain, size_t edge, Point point) {
    return chain_position(chain, edge, segment_nearest(chain_edge(chain, edge), point));
}

Position chain_go_straight(Chain chain, Position from, Point to) {
    for (size_t edge = from.vertex; edge + 1 < chain.len; edge++) {
        int beyond = point_dot_sign(chain.at[edge], chain.at[edge + 1], chain.at[edge + 1], to);
        if (beyond == 0)
            return chain_vertex(chain, edge + 1);
        if (beyond < 0)
            return chain_nearest_on_edge(chain, edge, to);
    }
    return chain_end(chain);
}

void chain_index(BoxTree *edges, Chain chain) {
    assert(chain.len > 0);
    size_t count = chain_edge_count(chain);
    Box *boxes = mem_alloc(count, sizeof(Box));
    for (size_t e = 0; e < count; e++)
        boxes[e] = segment_box(chain_edge(chain, e));
    box_tree_init(edges, boxes, count);
    mem_free(boxes);
}

void chain_format_position(Text *out, const char *name, Chain chain, Position position) {
    text_printf(out, "%s[", name);
    real_format(out, position_parameter(position));
    text_put(out, "] = ");
    point_format(out, chain_point(chain, position));
}

int position_cmp(Position a, Position b) {
    if (a.vertex != b.vertex)
        return a.vertex < b.vertex ? -1 : 1;
    return real_cmp(a.fraction, b.fraction);
}

bool position_is_vertex(Position a) {
    return real_sign(a.fraction) == 0;
}

size_t position_ceiling(Position a) {
    return position_is_vertex(a) ? a.vertex : a.vertex + 1;
}

Real position_parameter(Position a) {
    return real_add(real_int(real_pool(a.fraction), (slong)a.vertex), a.fraction);
}

Position position_keep(Position a) {
    real_keep(a.fraction);
    return a;
}

Position position_between(Position a, Position b) {
    RealPool *pool = real_pool(a.fraction);
    size_t inner = b.vertex - a.vertex; /* the vertices strictly between them */
    if (b.vertex > a.vertex && position_is_vertex(b))
        inner--;
    if (inner > 0)
        return (Position){a.vertex + (inner + 1) / 2, real_int(pool, 0)};
    Real end = b.vertex > a.vertex ? real_int(pool, 1) : b.fraction;
    return (Position){a.vertex, real_between(a.fraction, end)};
}

static int compare_positions(const void *left, const void *right) {
    return position_cmp(*(const Position *)left, *(const Position *)right);
}

void positions_sort(Positions *positions) {
    VEC_SORT(*positions, compare_positions);
}

size_t positions_find(const Positions *sorted, Position position) {
    size_t low = 0, high = sorted->len;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (position_cmp(sorted->at[middle], position) <= 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void positions_normalise(Positions *positions) {
    positions_sort(positions);
    size_t kept = 0;
    for (size_t i = 0; i < positions->len; i++)
        if (kept == 0 || position_cmp(positions->at[kept - 1], positions->at[i]) != 0)
            positions->at[kept++] = positions->at[i];
    positions->len = kept;
}
