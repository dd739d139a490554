/* A lower bound has no proof in the certificate. For each vertex of P in turn, the checker finds
 * the runs of Q's vertices at which a walk can be then. */
#include "check/discrete/discrete.h"

#include "check/matching/matching.h"

/* A search tries this many vertices one by one before it takes to the tree. More make long runs
 * slower to pass over, and fewer make short runs pay for a descent from the root. */
enum { FEW_VERTICES = 8 };

static void check_at_vertices(const Position from[2], const Position to[2]) {
    (void)from;
    require(is_vertex(&to[SIDE_P]) && is_vertex(&to[SIDE_Q]), "discrete-step",
            "a step ends between two vertices");
}

/* A search for the first vertex of Q, from `first` up to `beyond`, that is in the disk around a
 * point; or, unless it `wants_free`, for the first that is not. */
typedef struct {
    const Pair *pair;
    bool is_open; /* the disk around the point is */
    const Point *point;
    bool wants_free;
    size_t first, beyond;
} Search;

static bool is_wanted(const Search *s, size_t vertex) {
    int excess = distance_sign(&s->pair->eps, s->point, &s->pair->chains[SIDE_Q].vertices[vertex]);
    bool is_free = excess < 0 || (excess == 0 && !s->is_open);
    return is_free == s->wants_free;
}

static bool plainly_lacks_wanted(const Search *s, const Box *box) {
    const Box point = {
        .left = s->point->x, .right = s->point->x, .bottom = s->point->y, .top = s->point->y};
    return s->wants_free ? are_plainly_apart(&s->pair->eps, &point, box)
                         : are_plainly_near(&s->pair->eps, &point, box);
}

/* Looks at the vertices that end these edges. Returns `beyond` if none is wanted. */
static size_t search_tree(const Search *s, Edges edges) {
    assert(s->first > 0); /* vertex 0 ends no edge, so find_first has tried it if need be */
    size_t first = edges.first + 1, last = edges.beyond;
    if (last < s->first || first >= s->beyond)
        return s->beyond;
    if (first == last)
        return is_wanted(s, first) ? first : s->beyond;
    if (plainly_lacks_wanted(s, &s->pair->chains[SIDE_Q].boxes[edges.node]))
        return s->beyond;
    size_t found = search_tree(s, first_half(edges));
    return found < s->beyond ? found : search_tree(s, second_half(edges));
}

static size_t find_first(Search s, bool wants_free, size_t first, size_t beyond) {
    assert(first <= beyond);
    s.wants_free = wants_free;
    s.beyond = beyond;
    for (s.first = first; s.first < first + FEW_VERTICES; s.first++)
        if (s.first == beyond || is_wanted(&s, s.first))
            return s.first;
    return search_tree(&s, all_edges(&s.pair->chains[SIDE_Q]));
}

/* The vertices of Q from `first` up to, but without, `beyond`. */
typedef struct {
    size_t first, beyond;
} Run;

/* In order. */
typedef struct {
    size_t count;
    Run *at;
} Runs;

static void append_run(Runs *runs, size_t first, size_t beyond) {
    assert(first < beyond);
    runs->at = extend(runs->at, runs->count, sizeof(Run));
    runs->at[runs->count++] = (Run){first, beyond};
}

/* The walk can step onto a free vertex of `entries`, and go on along Q for as long as the vertices
 * are free. */
static Runs runs_from(Search s, const Runs *entries) {
    size_t count = s.pair->chains[SIDE_Q].count;
    size_t done = 0; /* the vertices before it are settled */
    Runs runs = {0};
    for (size_t i = 0; i < entries->count; i++) {
        size_t beyond = lesser_count(entries->at[i].beyond, count);
        done = greater_count(done, entries->at[i].first);
        while (done < beyond) {
            size_t first_free = find_first(s, true, done, beyond);
            if (first_free == beyond) {
                done = beyond;
            } else {
                done = find_first(s, false, first_free + 1, count);
                append_run(&runs, first_free, done);
            }
        }
    }
    return runs;
}

static bool reaches_end(const Pair *pair, bool is_open) {
    const Chain *p = &pair->chains[SIDE_P], *q = &pair->chains[SIDE_Q];
    Runs entries = {0};
    append_run(&entries, 0, 1);
    for (size_t v = 0;; v++) {
        Search search = {.pair = pair, .is_open = is_open, .point = &p->vertices[v]};
        Runs runs = runs_from(search, &entries);
        discard(entries.at);
        if (runs.count == 0)
            return false;
        if (v + 1 == p->count)
            return runs.at[runs.count - 1].beyond == q->count;
        /* As P steps on, Q stays or steps too. */
        entries = runs;
        for (size_t i = 0; i < entries.count; i++)
            entries.at[i].beyond++;
    }
}

void check_discrete(const Pair *pair, Relation relation) {
    if (relation == AT_MOST)
        check_matching(pair, check_at_vertices);
    else
        require(!reaches_end(pair, relation == AT_LEAST), "discrete-blocked",
                "a walk over the vertices reaches the ends");
}
