#include "station/stride.h"

#include <assert.h>

/* Fractions are multiples of this, which moves a point by less than the margin. */
#define FRACTION_UNIT 0x1p-44
/* A fraction that is known this well places a point to within its sketch's slack. */
#define FRACTION_ERROR 0x1p-48
/* The share of eps that the margin may be. Beyond it, few steps would come near the true ones. */
#define MOST_MARGIN 0x1p-12

enum {
    /* The slack of the sketches is for their vertices. Points along their edges, and parts of edges
     * between those, add a few roundings and the error of a fraction. */
    SLACK_FACTOR = 4,
    MARGIN_FACTOR = 16,
    VERTICES_PER_CLOCK = 64,
};

bool strider_init(Strider *s, const Sketch *own, const Sketch *other, Radius eps,
                  const Deadline *deadline) {
    assert(own->chain.len > 1 && other->chain.len > 1);
    double slack = SLACK_FACTOR * (own->slack + other->slack);
    *s = (Strider){.own = own,
                   .other = other,
                   .deadline = deadline,
                   .sure = thresholds_of(eps.squared, slack),
                   .searched = box_empty()};
    s->margin = MARGIN_FACTOR * (s->sure.greatest - s->sure.least) / 2;
    return s->margin < s->sure.least * MOST_MARGIN && isfinite(2 * s->sure.outside);
}

void strider_clear(Strider *s) {
    VEC_CLEAR(s->near);
    VEC_CLEAR(s->berths);
    VEC_CLEAR(s->separators);
}

Position foothold_position(Chain chain, Foothold place) {
    RealPool *pool = real_pool(chain.at[0].x);
    double units = place.fraction / FRACTION_UNIT;
    if (units == floor(units))
        return chain_position(chain, place.vertex,
                              real_ratio(pool, (slong)units, (ulong)(1 / FRACTION_UNIT)));
    return chain_position(chain, place.vertex, real_from_double(pool, place.fraction));
}

static Foothold foothold_of(Position position) {
    Interval known = real_interval(position.fraction);
    bool is_fine = known.rad <= FRACTION_ERROR;
    return (Foothold){position.vertex, is_fine ? known.mid : real_get_double(position.fraction)};
}

/* A fraction out of range, or a NaN, goes to an end of the edge. */
static Foothold foothold_on_edge(size_t edge, double fraction) {
    if (fraction >= 1)
        return (Foothold){edge + 1, 0};
    return (Foothold){edge, fraction > 0 ? fraction : 0};
}

static Dot dot_at(const Sketch *sketch, Foothold place) {
    if (place.vertex == sketch->edge_count)
        return sketch->dots[place.vertex];
    return dot_mix(sketch->dots[place.vertex], sketch->dots[place.vertex + 1], place.fraction);
}

static Rail rail_of(const Sketch *sketch, size_t edge) {
    Dot a = sketch->dots[edge], b = sketch->dots[edge + 1];
    double length = sqrt(dot_distance_squared(a, b));
    if (!(length > 0))
        return (Rail){a, {1, 0}, 0};
    return (Rail){a, {(b.x - a.x) / length, (b.y - a.y) / length}, length};
}

static inline double along(const Rail *r, Dot p) {
    return (p.x - r->start.x) * r->direction.x + (p.y - r->start.y) * r->direction.y;
}

static inline double across(const Rail *r, Dot p) {
    return (p.y - r->start.y) * r->direction.x - (p.x - r->start.x) * r->direction.y;
}

static inline Dot dot_along(const Rail *r, double length) {
    return (Dot){r->start.x + length * r->direction.x, r->start.y + length * r->direction.y};
}

static double fraction_along(const Rail *r, double length) {
    return r->length > 0 ? length / r->length : 0;
}

/* Half the chord that a disk cuts from the rail's line, or -infinity if it misses. */
static inline double half_chord(const Rail *r, Dot centre, double radius) {
    double height = across(r, centre), room = radius * radius - height * height;
    return room >= 0 ? sqrt(room) : -INFINITY;
}

/* Returns whether any of the berth is left. */
static inline bool narrow(Berth *b, Dot p, double radius) {
    double foot = along(&b->rail, p), half = half_chord(&b->rail, p, radius);
    if (foot - half > b->low) {
        b->low = foot - half;
        b->low_by = p;
    }
    if (foot + half < b->high) {
        b->high = foot + half;
        b->high_by = p;
    }
    return b->low <= b->high;
}

static inline bool would_survive(const Berth *b, Dot p, double radius) {
    double foot = along(&b->rail, p), half = half_chord(&b->rail, p, radius);
    return foot - half <= b->high && foot + half >= b->low;
}

/* A number of few bits in the middle half of the range. */
static double simple_between(double low, double high) {
    int exponent = 0;
    frexp(high - low, &exponent);
    double unit = ldexp(1, exponent - 2);
    return round((low + high) / 2 / unit) * unit;
}

/* Whether surely no point of an emptied berth's edge is a centre: one point of the pitch is beyond
 * eps of all of it, or one of the part up to a separator and another of the rest. */
static bool confirm_empty(Strider *s, const Berth *b) {
    double outside = s->sure.outside;
    if (b->high < 0)
        return sketch_edge_distance_squared(s->other, b->edge, b->high_by) > outside;
    if (b->low > b->rail.length)
        return sketch_edge_distance_squared(s->other, b->edge, b->low_by) > outside;
    Foothold separator =
        foothold_on_edge(b->edge, simple_between(fraction_along(&b->rail, b->high),
                                                 fraction_along(&b->rail, b->low)));
    VEC_PUSH(s->separators, separator);
    Dot cut = dot_at(s->other, separator);
    return dot_segment_distance_squared(s->other->dots[b->edge], cut, b->low_by) > outside &&
           dot_segment_distance_squared(cut, s->other->dots[b->edge + 1], b->high_by) > outside;
}

static Box box_around(Dot p, double reach) {
    return (Box){p.x - reach, p.x + reach, p.y - reach, p.y + reach};
}

/* The steps back and on start from nearly one point, so a wider box serves both. */
static void find_near(Strider *s, Dot p) {
    double reach = s->sure.greatest + s->margin;
    Box needed = box_around(p, reach);
    if (needed.left >= s->searched.left && needed.right <= s->searched.right &&
        needed.bottom >= s->searched.bottom && needed.top <= s->searched.top)
        return;
    s->searched = box_around(p, reach * (1 + MOST_MARGIN));
    box_tree_find(&s->near, &s->other->edges, s->searched);
}

/* One step, while it is being searched. */
typedef struct {
    Strider *strider;
    double radius;
    bool confirms; /* that each berth which it drops is empty */
    bool has_failed;
} Walk;

static void drop_berth(Walk *w, const Berth *berth) {
    if (w->confirms && !confirm_empty(w->strider, berth))
        w->has_failed = true;
}

static void open_berths(Walk *w, Dot start) {
    Strider *s = w->strider;
    find_near(s, start);
    s->berths.len = 0;
    for (size_t i = 0; i < s->near.len; i++) {
        size_t edge = s->near.at[i];
        if (sketch_edge_distance_squared(s->other, edge, start) > s->sure.outside)
            continue;
        Berth berth = {
            .edge = edge, .rail = rail_of(s->other, edge), .low_by = start, .high_by = start};
        berth.high = berth.rail.length;
        if (narrow(&berth, start, w->radius))
            VEC_PUSH(s->berths, berth);
        else
            drop_berth(w, &berth);
    }
}

static void narrow_berths(Walk *w, Dot p) {
    Strider *s = w->strider;
    for (size_t i = s->berths.len; i-- > 0;)
        if (!narrow(&s->berths.at[i], p, w->radius)) {
            drop_berth(w, &s->berths.at[i]);
            s->berths.at[i] = s->berths.at[--s->berths.len];
        }
}

static bool any_survives(const Walk *w, Dot p) {
    for (size_t i = 0; i < w->strider->berths.len; i++)
        if (would_survive(&w->strider->berths.at[i], p, w->radius))
            return true;
    return false;
}

/* Passes vertex after vertex while some berth holds them all. Returns the edge on which the step
 * ends, or the last vertex. */
static size_t pass_vertices(Walk *w, Foothold from) {
    const Sketch *own = w->strider->own;
    open_berths(w, dot_at(own, from));
    size_t edge = from.vertex;
    while (edge < own->edge_count && !w->has_failed && any_survives(w, own->dots[edge + 1])) {
        narrow_berths(w, own->dots[++edge]);
        if ((edge - from.vertex) % VERTICES_PER_CLOCK == 0 && deadline_passed(w->strider->deadline))
            w->has_failed = true;
    }
    if (w->strider->berths.len == 0)
        w->has_failed = true;
    return edge;
}

/* How far along the last edge a pitch gets, and its centre, as a length along a berth. */
typedef struct {
    double length;
    const Berth *berth;
    double centre;
} Exit;

static void try_exit(Exit *best, Exit exit) {
    if (exit.length > best->length)
        *best = exit;
}

/* The points near a berth are two disks and a strip between them. */
static void leave_berth(Exit *best, const Rail *own, const Berth *b, double radius) {
    const double ends[] = {b->low, b->high};
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        Dot centre = dot_along(&b->rail, ends[i]);
        try_exit(best, (Exit){along(own, centre) + half_chord(own, centre, radius), b, ends[i]});
    }
    double slope = own->direction.y * b->rail.direction.x - own->direction.x * b->rail.direction.y;
    if (slope == 0)
        return;
    double length = (copysign(radius, slope) - across(&b->rail, own->start)) / slope;
    double foot = along(&b->rail, dot_along(own, length));
    if (foot >= b->low && foot <= b->high)
        try_exit(best, (Exit){length, b, foot});
}

/* Returns the fraction of the edge, in units. */
static double find_exit(Exit *best, const Walk *w, size_t edge) {
    const Strider *s = w->strider;
    Rail own = rail_of(s->own, edge);
    for (size_t i = 0; i < s->berths.len; i++)
        leave_berth(best, &own, &s->berths.at[i], w->radius);
    return fraction_along(&own, best->length) / FRACTION_UNIT;
}

/* By a unit at least, since `from` may be a little off the position that it stands for. */
static bool is_progress(Foothold from, Foothold end) {
    return end.vertex > from.vertex ||
           (end.vertex == from.vertex && end.fraction > from.fraction + FRACTION_UNIT);
}

static bool surely_holds(const Strider *s, Dot centre, Foothold from, Foothold end) {
    double inside = s->sure.inside;
    for (size_t v = from.vertex + 1; v <= end.vertex; v++)
        if (!(dot_distance_squared(s->own->dots[v], centre) < inside))
            return false;
    return dot_distance_squared(dot_at(s->own, from), centre) < inside &&
           dot_distance_squared(dot_at(s->own, end), centre) < inside;
}

bool stride_back(Foothold *end, Foothold *centre, Strider *s, Position from) {
    Walk walk = {.strider = s, .radius = s->sure.least - s->margin};
    Foothold start = foothold_of(from);
    *end = (Foothold){pass_vertices(&walk, start), 0};
    if (walk.has_failed)
        return false;
    const Berth *first = &s->berths.at[0];
    Exit exit = {.berth = first, .centre = (first->low + first->high) / 2};
    if (end->vertex < s->own->edge_count)
        *end = foothold_on_edge(end->vertex,
                                floor(find_exit(&exit, &walk, end->vertex)) * FRACTION_UNIT);
    double units = fraction_along(&exit.berth->rail, exit.centre) / FRACTION_UNIT;
    *centre = foothold_on_edge(exit.berth->edge, round(units) * FRACTION_UNIT);
    return is_progress(start, *end) && surely_holds(s, dot_at(s->other, *centre), start, *end);
}

bool stride_on(Foothold *end, Strider *s, Position from) {
    Walk walk = {.strider = s, .radius = s->sure.greatest + s->margin, .confirms = true};
    Foothold start = foothold_of(from);
    s->separators.len = 0;
    *end = (Foothold){pass_vertices(&walk, start), 0};
    if (walk.has_failed)
        return false;
    if (end->vertex == s->own->edge_count)
        return true;
    Exit exit = {0};
    *end =
        foothold_on_edge(end->vertex, ceil(find_exit(&exit, &walk, end->vertex)) * FRACTION_UNIT);
    /* The end is on the rim of the best disk, and so is well outside a smaller one. */
    walk.radius -= s->margin / 2;
    narrow_berths(&walk, dot_at(s->own, *end));
    return is_progress(start, *end) && s->berths.len == 0 && !walk.has_failed;
}
