/* A station's place matters in three ways: to the terms, to the two pitches that it ends, and to
 * the pitches of the other chain that have no other centre. Each allows a range around it, and its
 * leeway is what those have in common. */
#include "station/leeway.h"

#include "station/centres.h"

typedef struct {
    const Instance *instance;
    const Cover *cover;
    Points points[2]; /* of the stations */
    BoxTree trees[2]; /* of those */
    Indices near;
    Leeways *leeways;
} Mover;

static void end_at(Leeway *leeway, Position to, bool is_included) {
    int order = position_cmp(to, leeway->to);
    if (order < 0 || (order == 0 && !is_included)) {
        leeway->to = to;
        leeway->includes_to = is_included;
    }
}

static void start_at(Leeway *leeway, Position from, bool is_included) {
    int order = position_cmp(from, leeway->from);
    if (order > 0 || (order == 0 && !is_included)) {
        leeway->from = from;
        leeway->includes_from = is_included;
    }
}

/* ---- Walking in a disk ---- */

static bool is_within(const Instance *instance, Point point, Point centre) {
    return point_cmp_distance(point, centre, instance->eps) <= 0;
}

/* The part of an edge that is in a disk, which it must meet. */
static Stretch edge_in_disk(const Instance *instance, Chain chain, size_t edge, Point centre) {
    Span span;
    if (!segment_near_point(&span, chain_edge(chain, edge), centre, instance->eps)) {
        assert(real_pool_fault(instance->pool));
        return (Stretch){chain_vertex(chain, edge), chain_vertex(chain, edge)};
    }
    return (Stretch){chain_position(chain, edge, span.low), chain_position(chain, edge, span.high)};
}

/* From a position in the disk on to where the chain first leaves it, or to the limit. */
static Position walk_on(const Instance *instance, Chain chain, Stretch way, Point centre) {
    for (size_t v = way.from.vertex + 1; v <= way.to.vertex; v++)
        if (!is_within(instance, chain.at[v], centre))
            return edge_in_disk(instance, chain, v - 1, centre).to;
    if (is_within(instance, chain_point(chain, way.to), centre))
        return way.to;
    return edge_in_disk(instance, chain, way.to.vertex, centre).to;
}

/* The same from the end of the way, back. */
static Position walk_back(const Instance *instance, Chain chain, Stretch way, Point centre) {
    for (size_t v = position_ceiling(way.to); v > position_ceiling(way.from); v--)
        if (!is_within(instance, chain.at[v - 1], centre))
            return edge_in_disk(instance, chain, v - 1, centre).from;
    if (is_within(instance, chain_point(chain, way.from), centre))
        return way.from;
    return edge_in_disk(instance, chain, way.from.vertex, centre).from;
}

/* ---- The terms ---- */

/* Whether a station with the term `own` may go to a part, and cost no more there. */
static bool admits(const Terms *terms, size_t part, uint8_t own) {
    uint8_t term = terms->at[part];
    return !term_is_forbidden(term) && (term_is_outside(term) || !term_is_outside(own));
}

static void obey_terms(Leeway *leeway, const Instance *instance, int side, Position station) {
    const Terms *terms = &instance->terms[side];
    Chain chain = instance->chains[side];
    size_t own = part_of_position(station);
    size_t first = part_of_position(leeway->from), last = part_of_position(leeway->to);
    for (size_t part = own + 1; part <= last; part++)
        if (!admits(terms, part, terms->at[own])) {
            end_at(leeway, chain_vertex(chain, part_first_vertex(part)), !part_is_vertex(part));
            break;
        }
    for (size_t part = own; part-- > first;)
        if (!admits(terms, part, terms->at[own])) {
            start_at(leeway, chain_vertex(chain, part_last_vertex(part)), !part_is_vertex(part));
            break;
        }
}

/* How far a pitch from the start of the way can go with no centre, as it overlaps no core. */
static Position outside_on(const Instance *instance, int side, Stretch way) {
    size_t first = part_of_position(way.from);
    for (size_t part = first; part <= part_before_position(way.to); part++)
        if (!term_is_outside(instance->terms[side].at[part]))
            return part == first ? way.from
                                 : chain_vertex(instance->chains[side], part_first_vertex(part));
    return way.to;
}

/* The same for a pitch that ends where the way does. */
static Position outside_back(const Instance *instance, int side, Stretch way) {
    size_t last = part_before_position(way.to);
    for (size_t part = last + 1; part-- > part_of_position(way.from);)
        if (!term_is_outside(instance->terms[side].at[part]))
            return part == last ? way.to
                                : chain_vertex(instance->chains[side], part_last_vertex(part));
    return way.from;
}

/* ---- The pitches ---- */

/* Lists the stations of the other chain whose disks hold this one. */
static void find_near(Mover *m, int side, size_t station) {
    int other = other_side(side);
    Point point = m->points[side].at[station];
    box_tree_find(&m->near, &m->trees[other],
                  box_grow(box_of_point(point), m->instance->eps.length));
    size_t kept = 0;
    for (size_t i = 0; i < m->near.len; i++)
        if (is_within(m->instance, point, m->points[other].at[m->near.at[i]]))
            m->near.at[kept++] = m->near.at[i];
    m->near.len = kept;
}

/* Each of the station's two pitches can grow as far as its best centre allows. */
static void keep_own_pitches(Leeway *leeway, Mover *m, int side, size_t station) {
    const Instance *instance = m->instance;
    const Point *centres = m->points[other_side(side)].at;
    const Position *stations = m->cover->stations[side].at;
    Stretch way = {stations[station - 1], stations[station + 1]};
    Position last = outside_on(instance, side, way), first = outside_back(instance, side, way);
    find_near(m, side, station - 1);
    for (size_t i = 0; i < m->near.len; i++) {
        Position end = walk_on(instance, instance->chains[side], way, centres[m->near.at[i]]);
        if (position_cmp(end, last) > 0)
            last = end;
    }
    find_near(m, side, station + 1);
    for (size_t i = 0; i < m->near.len; i++) {
        Position start = walk_back(instance, instance->chains[side], way, centres[m->near.at[i]]);
        if (position_cmp(start, first) < 0)
            first = start;
    }
    start_at(leeway, first, true);
    end_at(leeway, last, true);
}

static Leeway own_leeway(Mover *m, int side, size_t station) {
    const Instance *instance = m->instance;
    const Positions *stations = &m->cover->stations[side];
    Position at = stations->at[station];
    bool is_end = station == 0 || station + 1 == stations->len;
    if (is_end || (!instance->plain && term_is_forced(instance_term(instance, side, at))))
        return (Leeway){at, at, true, true};
    Leeway leeway = {stations->at[station - 1], stations->at[station + 1], true, true};
    if (!instance->plain)
        obey_terms(&leeway, instance, side, at);
    keep_own_pitches(&leeway, m, side, station);
    return leeway;
}

/* The centre of a pitch with these vertices, or NONE if it has more than one. */
static size_t sole_centre(Mover *m, int side, size_t pitch, const Points *vertices) {
    size_t sole = NONE;
    find_near(m, side, pitch);
    for (size_t i = 0; i < m->near.len; i++) {
        Point centre = m->points[other_side(side)].at[m->near.at[i]];
        size_t held = 0;
        while (held < vertices->len && is_within(m->instance, vertices->at[held], centre))
            held++;
        if (held < vertices->len)
            continue;
        if (sole != NONE)
            return NONE;
        sole = m->near.at[i];
    }
    return sole;
}

/* If the pitch has just one centre, that must stay within eps of each of its vertices. */
static void keep_centre(Mover *m, int side, size_t pitch) {
    const Instance *instance = m->instance;
    const Position *ends = &m->cover->stations[side].at[pitch];
    if (!instance_demands(instance, side, ends[0], ends[1]))
        return;
    int other = other_side(side);
    Points vertices = {0};
    chain_part(&vertices, instance->chains[side], ends[0], ends[1]);
    size_t centre = sole_centre(m, side, pitch, &vertices);
    for (size_t v = 0; centre != NONE && v < vertices.len; v++) {
        Leeway *leeway = &m->leeways[other].at[centre];
        Position at = m->cover->stations[other].at[centre];
        Chain chain = instance->chains[other];
        start_at(leeway, walk_back(instance, chain, (Stretch){leeway->from, at}, vertices.at[v]),
                 true);
        end_at(leeway, walk_on(instance, chain, (Stretch){at, leeway->to}, vertices.at[v]), true);
    }
    VEC_CLEAR(vertices);
}

static void index_stations(Mover *m, int side) {
    const Positions *stations = &m->cover->stations[side];
    Box *boxes = mem_alloc(stations->len, sizeof(Box));
    for (size_t i = 0; i < stations->len; i++) {
        VEC_PUSH(m->points[side], chain_point(m->instance->chains[side], stations->at[i]));
        boxes[i] = box_of_point(VEC_LAST(m->points[side]));
    }
    box_tree_init(&m->trees[side], boxes, stations->len);
    mem_free(boxes);
}

bool leeways_find(Leeways leeways[2], const Cover *cover, const Instance *instance) {
    assert(!instance->strict && leeways[SIDE_P].len == 0 && leeways[SIDE_Q].len == 0);
    if (!cover_is_valid(cover, instance))
        return false;
    Mover m = {.instance = instance, .cover = cover, .leeways = leeways};
    RealScope scope = real_scope_open(instance->pool);
    for (int side = 0; side < 2; side++)
        index_stations(&m, side);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < cover->stations[side].len; i++)
            VEC_PUSH(leeways[side], own_leeway(&m, side, i));
    for (int side = 0; side < 2; side++)
        for (size_t pitch = 0; pitch + 1 < cover->stations[side].len; pitch++)
            keep_centre(&m, side, pitch);
    for (int side = 0; side < 2; side++) {
        for (size_t i = 0; i < leeways[side].len; i++) {
            position_keep(leeways[side].at[i].from);
            position_keep(leeways[side].at[i].to);
        }
        VEC_CLEAR(m.points[side]);
        box_tree_clear(&m.trees[side]);
    }
    VEC_CLEAR(m.near);
    real_scope_close(instance->pool, scope);
    return true;
}
