#include "station/cover.h"

#include "geometry/free_space.h"

enum { MAX_DESCRIBED = 80, LINE_WIDTH = 88 };

size_t cover_pitches(const Cover *cover) {
    return cover->stations[0].len + cover->stations[1].len - 2;
}

size_t cover_cost(const Cover *cover, const Instance *instance) {
    size_t cost = 0;
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i + 1 < cover->stations[side].len; i++)
            cost += instance->plain ||
                    !(instance_term(instance, side, cover->stations[side].at[i]) & TERM_OUTSIDE);
    return cost;
}

void cover_add_forced(Cover *cover, const Instance *instance) {
    for (int side = 0; side < 2; side++)
        for (size_t v = 0; v < instance->chains[side].len; v++)
            if (instance->terms[side].at[2 * v] & TERM_FORCED)
                VEC_PUSH(cover->stations[side], chain_vertex(instance->chains[side], v));
    cover_normalise(cover, instance->chains);
}

void cover_normalise(Cover *cover, const Chain chains[2]) {
    for (int side = 0; side < 2; side++) {
        Positions *stations = &cover->stations[side];
        VEC_PUSH(*stations, chain_vertex(chains[side], 0));
        VEC_PUSH(*stations, chain_end(chains[side]));
        positions_normalise(stations);
        if (stations->len == 1)
            VEC_PUSH(*stations, chain_end(chains[side]));
    }
}

void cover_copy(Cover *result, const Cover *cover) {
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &cover->stations[side];
        result->stations[side] = (Positions){
            mem_copy(stations->at, stations->len, sizeof(Position)), stations->len, stations->len};
    }
}

void cover_keep(const Cover *cover) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < cover->stations[side].len; i++)
            position_keep(cover->stations[side].at[i]);
}

void cover_clear(Cover *cover) {
    VEC_CLEAR(cover->stations[0]);
    VEC_CLEAR(cover->stations[1]);
}

/* A cover's stations as points, indexed for finding centres. */
typedef struct {
    const Cover *cover;
    const Instance *instance; /* for its terms, or NULL */
    const Chain *chains;
    Radius eps;
    RealScope scope;
    Point *points[2];
    BoxTree trees[2];
    bool *dropped[2];
    Indices near;
} Finder;

static void finder_init(Finder *f, const Cover *cover, const Chain chains[2], Radius eps) {
    *f = (Finder){.cover = cover, .chains = chains, .eps = eps};
    f->scope = real_scope_open(real_pool(eps.length));
    for (int side = 0; side < 2; side++) {
        size_t count = cover->stations[side].len;
        Box *boxes = mem_alloc(count, sizeof(Box));
        f->points[side] = mem_alloc(count, sizeof(Point));
        f->dropped[side] = mem_alloc(count, sizeof(bool));
        for (size_t i = 0; i < count; i++) {
            f->points[side][i] = chain_point(chains[side], cover->stations[side].at[i]);
            boxes[i] = box_of_point(f->points[side][i]);
        }
        box_tree_init(&f->trees[side], boxes, count);
        mem_free(boxes);
    }
}

static void finder_clear(Finder *f) {
    for (int side = 0; side < 2; side++) {
        mem_free(f->points[side]);
        mem_free(f->dropped[side]);
        box_tree_clear(&f->trees[side]);
    }
    VEC_CLEAR(f->near);
    real_scope_close(real_pool(f->eps.length), f->scope);
}

/* A disk is convex, so it holds the part between two stations if it holds the part's vertices. */
static bool holds(const Finder *f, int side, size_t from, size_t to, Point centre) {
    const Position *stations = f->cover->stations[side].at;
    int most = f->instance && f->instance->strict ? -1 : 0;
    if (point_cmp_distance(f->points[side][to], centre, f->eps) > most ||
        point_cmp_distance(f->points[side][from], centre, f->eps) > most)
        return false;
    for (size_t v = stations[from].vertex + 1; v <= stations[to].vertex; v++)
        if (point_cmp_distance(f->chains[side].at[v], centre, f->eps) > most)
            return false;
    return true;
}

static void find_near(Indices *near, const Finder *f, int side, size_t station) {
    box_tree_find(near, &f->trees[other_side(side)],
                  box_grow(box_of_point(f->points[side][station]), f->eps.length));
}

static size_t find_centre(Finder *f, int side, size_t from, size_t to) {
    const Position *stations = f->cover->stations[side].at;
    if (f->instance && !instance_demands(f->instance, side, stations[from], stations[to]))
        return 0;
    find_near(&f->near, f, side, from);
    for (size_t i = 0; i < f->near.len; i++) {
        size_t centre = f->near.at[i];
        if (!f->dropped[other_side(side)][centre] &&
            holds(f, side, from, to, f->points[other_side(side)][centre]))
            return centre;
    }
    return NONE;
}

static void find_centres(Centres *centres, Finder *f) {
    *centres = (Centres){0};
    for (int side = 0; side < 2; side++)
        VEC_RESERVE(centres->of[side], f->cover->stations[side].len);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i + 1 < f->cover->stations[side].len; i++) {
            VEC_PUSH(centres->of[side], find_centre(f, side, i, i + 1));
            if (VEC_LAST(centres->of[side]) == NONE)
                VEC_PUSH(centres->uncovered, (Pitch){side, i});
        }
}

bool cover_check(Centres *centres, const Cover *cover, const Chain chains[2], Radius eps) {
    Finder finder;
    finder_init(&finder, cover, chains, eps);
    find_centres(centres, &finder);
    finder_clear(&finder);
    return centres->uncovered.len == 0;
}

bool cover_find_centres(Centres *centres, const Cover *cover, const Instance *instance) {
    Finder finder;
    finder_init(&finder, cover, instance->chains, instance->eps);
    finder.instance = instance;
    find_centres(centres, &finder);
    finder_clear(&finder);
    return centres->uncovered.len == 0;
}

static bool obeys_terms(const Cover *cover, const Instance *instance, int side) {
    const Positions *stations = &cover->stations[side];
    size_t missing = 0;
    for (size_t part = 0; part < instance->terms[side].len; part++)
        missing += (instance->terms[side].at[part] & TERM_FORCED) != 0;
    for (size_t i = 0; i < stations->len; i++) {
        uint8_t term = instance_term(instance, side, stations->at[i]);
        if (term & TERM_FORBIDDEN)
            return false;
        missing -= (term & TERM_FORCED) &&
                   (i == 0 || position_cmp(stations->at[i - 1], stations->at[i]) < 0);
    }
    return missing == 0;
}

bool cover_is_valid(const Cover *cover, const Instance *instance) {
    Centres centres;
    bool valid = cover_find_centres(&centres, cover, instance);
    centres_clear(&centres);
    return valid && obeys_terms(cover, instance, 0) && obeys_terms(cover, instance, 1);
}

void centres_clear(Centres *centres) {
    VEC_CLEAR(centres->of[0]);
    VEC_CLEAR(centres->of[1]);
    VEC_CLEAR(centres->uncovered);
}

void cover_explain(Text *out, const Cover *cover, const Chain chains[2], const char *const names[2],
                   Radius eps, Pitch pitch) {
    int side = pitch.side;
    const Position *ends = &cover->stations[side].at[pitch.index];
    const Positions *others = &cover->stations[other_side(side)];
    Points part = {0};
    chain_part(&part, chains[side], ends[0], ends[1]);
    size_t best = 0, worst = 0;
    Real least = NULL;
    for (size_t i = 0; i < others->len; i++) {
        Point centre = chain_point(chains[other_side(side)], others->at[i]);
        size_t far = chain_furthest_vertex((Chain){part.at, part.len}, centre);
        Real distance = point_distance_squared(part.at[far], centre);
        if (!least || real_cmp(distance, least) < 0) {
            best = i;
            worst = far;
            least = distance;
        }
    }
    Position far = worst == 0              ? ends[0]
                   : worst + 1 == part.len ? ends[1]
                                           : chain_vertex(chains[side], ends[0].vertex + worst);
    VEC_CLEAR(part);
    text_printf(out, "pitch %zu of %s, from ", pitch.index + 1, names[side]);
    chain_format_position(out, names[side], chains[side], ends[0]);
    text_put(out, " to ");
    chain_format_position(out, names[side], chains[side], ends[1]);
    text_printf(out, ", lies in the disk of no station of %s\nthe best station, ",
                names[other_side(side)]);
    chain_format_position(out, names[other_side(side)], chains[other_side(side)], others->at[best]);
    text_put(out, ", has ");
    chain_format_position(out, names[side], chains[side], far);
    text_put(out, " ");
    radius_format_excess(out, least, eps);
}

void cover_write(Text *out, const Cover *cover, const Instance *instance) {
    for (int side = 0; side < 2; side++) {
        size_t line = out->len;
        text_put(out, side ? "                Q, [" : "cover C = cover(P, [");
        for (size_t i = 0; i < cover->stations[side].len; i++) {
            bool wrap = out->len - line > LINE_WIDTH;
            line = wrap ? out->len : line;
            text_put(out, wrap ? ",\n                    " : i ? ", " : "");
            real_format(out, position_parameter(
                                 instance_to_given(instance, side, cover->stations[side].at[i])));
        }
        text_put(out, side ? "]);\n" : "],\n");
    }
}

void cover_from_given(Cover *result, const Cover *given, const Instance *instance) {
    cover_copy(result, given);
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < given->stations[side].len; i++)
            result->stations[side].at[i] =
                instance_from_given(instance, side, given->stations[side].at[i]);
}

void cover_describe(Text *out, const Cover *cover, const Instance *instance) {
    for (int side = 0; side < 2 && cover_pitches(cover) <= MAX_DESCRIBED; side++) {
        const Positions *stations = &cover->stations[side];
        text_printf(out, "\n%s stations:", side ? "red" : "blue");
        for (size_t i = 0; i < stations->len; i++) {
            bool outside =
                !instance->plain && (instance_term(instance, side, stations->at[i]) & TERM_OUTSIDE);
            text_put(out, outside ? " [" : " ");
            point_format(out, chain_point(instance->chains[side], stations->at[i]));
            text_put(out, outside ? "]" : "");
        }
    }
}

static size_t next_standing(const Finder *f, int side, size_t station) {
    do
        station++;
    while (f->dropped[side][station]);
    return station;
}

/* Gives other centres to the pitches that rely on a dropped station. */
static bool replace_centre(Finder *f, Centres *centres, int side, size_t station, Indices *near) {
    find_near(near, f, side, station);
    for (size_t i = 0; i < near->len; i++) {
        size_t pitch = near->at[i];
        Indices *theirs = &centres->of[other_side(side)];
        if (pitch == theirs->len || f->dropped[other_side(side)][pitch] ||
            theirs->at[pitch] != station)
            continue;
        size_t other =
            find_centre(f, other_side(side), pitch, next_standing(f, other_side(side), pitch));
        if (other == NONE)
            return false;
        theirs->at[pitch] = other;
    }
    return true;
}

void cover_drop_spares(Cover *cover, const Instance *instance) {
    Finder f;
    Centres centres;
    Indices near = {0};
    finder_init(&f, cover, instance->chains, instance->eps);
    f.instance = instance;
    find_centres(&centres, &f);
    for (int side = 0; side < 2 && centres.uncovered.len == 0; side++)
        for (size_t before = 0, i = 1; i + 1 < cover->stations[side].len; i++) {
            bool forced = instance_term(instance, side, cover->stations[side].at[i]) & TERM_FORCED;
            size_t merged = forced ? NONE : find_centre(&f, side, before, i + 1);
            f.dropped[side][i] = true;
            if (merged != NONE && replace_centre(&f, &centres, side, i, &near)) {
                centres.of[side].at[before] = merged;
            } else {
                f.dropped[side][i] = false;
                before = i;
            }
        }
    for (int side = 0; side < 2; side++) {
        Positions *stations = &cover->stations[side];
        size_t kept = 0;
        for (size_t i = 0; i < stations->len; i++)
            if (!f.dropped[side][i])
                stations->at[kept++] = stations->at[i];
        stations->len = kept;
    }
    VEC_CLEAR(near);
    centres_clear(&centres);
    finder_clear(&f);
}
