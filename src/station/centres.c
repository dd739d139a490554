#include "station/centres.h"

#include "geometry/sketch.h"

/* Allows for the underflow of a squared distance. */
#define LEAST_SLACK 0x1p-200

/* A point in doubles, within `error` of the true one. Most comparisons need no more, so the exact
 * point is worked out only when one does. */
typedef struct {
    Dot dot;
    double error;
    Point exact; /* or has no coordinates yet */
} Blur;

/* A cover's stations as points, indexed for finding centres. */
typedef struct {
    const Cover *cover;
    const Instance *instance; /* for its terms, or NULL */
    const Chain *chains;
    Radius eps;
    Thresholds sure;
    RealScope scope;
    Blur *points[2];
    BoxTree trees[2];
    bool *dropped[2];
} Finder;

static Blur blur_of(Interval x, Interval y) {
    return (Blur){.dot = {x.mid, y.mid}, .error = x.rad + y.rad};
}

static Blur blur_of_point(Point point) {
    Blur blur = blur_of(real_interval(point.x), real_interval(point.y));
    blur.exact = point;
    return blur;
}

static Interval mix(Real from, Real to, Real fraction) {
    Interval start = real_interval(from);
    return interval_add(
        start, interval_mul(interval_sub(real_interval(to), start), real_interval(fraction)));
}

static Blur blur_of_position(Chain chain, Position position) {
    if (position_is_vertex(position))
        return blur_of_point(chain.at[position.vertex]);
    Segment edge = chain_edge(chain, position.vertex);
    return blur_of(mix(edge.from.x, edge.to.x, position.fraction),
                   mix(edge.from.y, edge.to.y, position.fraction));
}

/* It has every point within `reach` of the true one. */
static Box box_of_blur(const Blur *blur, double reach) {
    Interval x = {blur->dot.x, blur->error + reach}, y = {blur->dot.y, blur->error + reach};
    return (Box){interval_lower(x), interval_upper(x), interval_lower(y), interval_upper(y)};
}

static void finder_init(Finder *f, const Cover *cover, const Chain chains[2], Radius eps) {
    *f = (Finder){.cover = cover, .chains = chains, .eps = eps};
    f->sure = thresholds_of(eps.squared, LEAST_SLACK);
    f->scope = real_scope_open(real_pool(eps.length));
    for (int side = 0; side < 2; side++) {
        size_t count = cover->stations[side].len;
        assert(count >= 2);
        Box *boxes = mem_alloc(count, sizeof(Box));
        f->points[side] = mem_alloc(count, sizeof(Blur));
        f->dropped[side] = mem_alloc(count, sizeof(bool));
        for (size_t i = 0; i < count; i++) {
            f->points[side][i] = blur_of_position(chains[side], cover->stations[side].at[i]);
            boxes[i] = box_of_blur(&f->points[side][i], 0);
        }
        box_tree_init(&f->trees[side], boxes, count);
        mem_free(boxes);
    }
}

static void finder_init_with_terms(Finder *f, const Cover *cover, const Instance *instance) {
    finder_init(f, cover, instance->chains, instance->eps);
    f->instance = instance;
}

static void finder_clear(Finder *f) {
    for (int side = 0; side < 2; side++) {
        mem_free(f->points[side]);
        mem_free(f->dropped[side]);
        box_tree_clear(&f->trees[side]);
    }
    real_scope_close(real_pool(f->eps.length), f->scope);
}

/* The sign of |a - b| - eps, or 0 if doubles do not tell. The thresholds allow for the roundings
 * here, and an overflow tells nothing. */
static int blur_cmp_distance(const Finder *f, const Blur *a, const Blur *b) {
    double squared = dot_distance_squared(a->dot, b->dot), error = a->error + b->error;
    double least = f->sure.least - error, greatest = f->sure.greatest + error;
    if (!isfinite(squared))
        return 0;
    if (squared > greatest * greatest * (1 + 0x1p-46))
        return 1;
    return least > LEAST_SLACK && squared < least * least ? -1 : 0;
}

static Point exact_station(Finder *f, int side, size_t station) {
    Blur *blur = &f->points[side][station];
    if (!blur->exact.x)
        blur->exact = chain_point(f->chains[side], f->cover->stations[side].at[station]);
    return blur->exact;
}

static bool is_within(const Finder *f, int sign) {
    bool is_open = f->instance && f->instance->strict;
    return is_open ? sign < 0 : sign <= 0;
}

/* `centre` is a station of the other chain, here and below. */
static bool holds_station(Finder *f, int side, size_t station, size_t centre) {
    int other = other_side(side);
    int sign = blur_cmp_distance(f, &f->points[side][station], &f->points[other][centre]);
    if (sign == 0)
        sign = point_cmp_distance(exact_station(f, side, station), exact_station(f, other, centre),
                                  f->eps);
    return is_within(f, sign);
}

static bool holds_vertex(Finder *f, int side, size_t vertex, size_t centre) {
    int other = other_side(side);
    Blur point = blur_of_point(f->chains[side].at[vertex]);
    int sign = blur_cmp_distance(f, &point, &f->points[other][centre]);
    if (sign == 0)
        sign = point_cmp_distance(point.exact, exact_station(f, other, centre), f->eps);
    return is_within(f, sign);
}

/* The part of a chain between two stations, and a box that has all its centres. */
typedef struct {
    int side;
    size_t from, to;
    Box box;
} Part;

/* A disk is convex, so it holds the part between two stations if it holds the part's vertices. */
static bool holds(Finder *f, const Part *part, size_t centre) {
    const Position *stations = f->cover->stations[part->side].at;
    if (!holds_station(f, part->side, part->to, centre) ||
        !holds_station(f, part->side, part->from, centre))
        return false;
    for (size_t v = stations[part->from].vertex + 1; v <= stations[part->to].vertex; v++)
        if (!holds_vertex(f, part->side, v, centre))
            return false;
    return true;
}

static Box box_near(const Finder *f, int side, size_t station) {
    return box_of_blur(&f->points[side][station], f->sure.greatest);
}

/* The stations of the other chain that may be within eps of this one. */
static void find_near(Indices *near, const Finder *f, int side, size_t station) {
    box_tree_find(near, &f->trees[other_side(side)], box_near(f, side, station));
}

/* The first centre among the stations below a node of the other chain's tree, or NONE. */
static size_t first_centre(Finder *f, const Part *part, size_t node) {
    int other = other_side(part->side);
    const BoxTree *tree = &f->trees[other];
    if (!boxes_meet(&tree->nodes[node], &part->box))
        return NONE;
    if (node < tree->leaves) {
        size_t centre = first_centre(f, part, 2 * node);
        return centre != NONE ? centre : first_centre(f, part, 2 * node + 1);
    }
    size_t station = node - tree->leaves;
    bool stands = station < tree->count && !f->dropped[other][station];
    return stands && holds(f, part, station) ? station : NONE;
}

/* For the part between two stations; as in Centres. */
static size_t find_centre(Finder *f, int side, size_t from, size_t to) {
    const Position *stations = f->cover->stations[side].at;
    if (f->instance && !instance_demands(f->instance, side, stations[from], stations[to]))
        return 0;
    Box a = box_near(f, side, from), b = box_near(f, side, to);
    Box both = {MAX_OF(a.left, b.left), MIN_OF(a.right, b.right), MAX_OF(a.bottom, b.bottom),
                MIN_OF(a.top, b.top)};
    return first_centre(f, &(Part){side, from, to, both}, 1);
}

/* Returns whether every pitch has one. */
static bool find_centres(Centres *centres, Finder *f) {
    *centres = (Centres){0};
    for (int side = 0; side < 2; side++) {
        size_t pitches = f->cover->stations[side].len - 1;
        VEC_RESERVE(centres->of[side], pitches);
        for (size_t i = 0; i < pitches; i++) {
            size_t centre = find_centre(f, side, i, i + 1);
            VEC_PUSH(centres->of[side], centre);
            if (centre == NONE)
                VEC_PUSH(centres->uncovered, (Pitch){side, i});
        }
    }
    return centres->uncovered.len == 0;
}

bool cover_check(Centres *centres, const Cover *cover, const Chain chains[2], Radius eps) {
    Finder finder;
    finder_init(&finder, cover, chains, eps);
    bool is_covered = find_centres(centres, &finder);
    finder_clear(&finder);
    return is_covered;
}

bool cover_find_centres(Centres *centres, const Cover *cover, const Instance *instance) {
    Finder finder;
    finder_init_with_terms(&finder, cover, instance);
    bool is_covered = find_centres(centres, &finder);
    finder_clear(&finder);
    return is_covered;
}

/* Only vertices can be forced, so it is enough to count the forced ones that have a station. */
static bool obeys_terms(const Cover *cover, const Instance *instance, int side) {
    const Positions *stations = &cover->stations[side];
    size_t forced = 0, met = 0;
    for (size_t part = 0; part < instance->terms[side].len; part++)
        if (term_is_forced(instance->terms[side].at[part]))
            forced++;
    for (size_t i = 0; i < stations->len; i++) {
        uint8_t term = instance_term(instance, side, stations->at[i]);
        if (term_is_forbidden(term))
            return false;
        if (!term_is_forced(term))
            continue;
        bool is_repeat = i > 0 && position_cmp(stations->at[i - 1], stations->at[i]) >= 0;
        if (!is_repeat)
            met++;
    }
    return met == forced;
}

bool cover_is_valid(const Cover *cover, const Instance *instance) {
    Centres centres;
    bool is_covered = cover_find_centres(&centres, cover, instance);
    centres_clear(&centres);
    return is_covered && obeys_terms(cover, instance, SIDE_P) &&
           obeys_terms(cover, instance, SIDE_Q);
}

void centres_clear(Centres *centres) {
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(centres->of[side]);
    VEC_CLEAR(centres->uncovered);
}

/* A pitch keeps the index of the station that it starts at, and runs on past any that are dropped.
 */
typedef struct {
    Finder finder;
    Centres centres;
    Indices near;
} Thinning;

/* A chain's end is never dropped. */
static size_t next_standing(const Finder *f, int side, size_t station) {
    size_t next = station + 1;
    while (f->dropped[side][next])
        next++;
    return next;
}

/* Gives other centres to the pitches that rely on a dropped station. False if one has none; those
 * before it keep their new centres, which are as good. */
static bool replace_centre(Thinning *t, int side, size_t station) {
    Finder *f = &t->finder;
    int other = other_side(side);
    Indices *theirs = &t->centres.of[other];
    find_near(&t->near, f, side, station);
    for (size_t i = 0; i < t->near.len; i++) {
        size_t pitch = t->near.at[i];
        bool starts_pitch = pitch < theirs->len && !f->dropped[other][pitch];
        if (!starts_pitch || theirs->at[pitch] != station)
            continue;
        size_t centre = find_centre(f, other, pitch, next_standing(f, other, pitch));
        if (centre == NONE)
            return false;
        theirs->at[pitch] = centre;
    }
    return true;
}

/* A station can go if one centre holds both its pitches, and no pitch needs it as a centre.
 * `before` is the last one before it that stands. */
static bool try_dropping(Thinning *t, int side, size_t before, size_t station) {
    Finder *f = &t->finder;
    if (term_is_forced(instance_term(f->instance, side, f->cover->stations[side].at[station])))
        return false;
    size_t centre = find_centre(f, side, before, station + 1);
    if (centre == NONE)
        return false;
    f->dropped[side][station] = true;
    if (!replace_centre(t, side, station)) {
        f->dropped[side][station] = false;
        return false;
    }
    t->centres.of[side].at[before] = centre;
    return true;
}

static void thin_chain(Thinning *t, int side) {
    size_t before = 0;
    for (size_t i = 1; i + 1 < t->finder.cover->stations[side].len; i++)
        if (!try_dropping(t, side, before, i))
            before = i;
}

static void remove_dropped(Positions *stations, const bool *dropped) {
    size_t kept = 0;
    for (size_t i = 0; i < stations->len; i++)
        if (!dropped[i])
            stations->at[kept++] = stations->at[i];
    stations->len = kept;
}

void cover_drop_spares(Cover *cover, const Instance *instance) {
    Thinning t = {0};
    finder_init_with_terms(&t.finder, cover, instance);
    if (find_centres(&t.centres, &t.finder)) {
        for (int side = 0; side < 2; side++)
            thin_chain(&t, side);
        for (int side = 0; side < 2; side++)
            remove_dropped(&cover->stations[side], t.finder.dropped[side]);
    }
    VEC_CLEAR(t.near);
    centres_clear(&t.centres);
    finder_clear(&t.finder);
}
