/* A lower bound has no proof in the certificate. For each vertex of P in turn, the checker finds
 * the runs of Q's vertices at which a walk can be then. */
#include "check/discrete/discrete.h"

#include "check/matching/matching.h"

/* This many vertices are quicker to try one by one than through the tree. */
enum { FEW_VERTICES = 8 };

static void check_at_vertices(const Position from[2], const Position to[2]) {
    (void)from;
    require(is_vertex(&to[SIDE_P]) && is_vertex(&to[SIDE_Q]), "discrete-step",
            "a step ends between two vertices");
}

/* For the first vertex of Q, from `first` up to `beyond`, that is free from a point, or is not. */
typedef struct {
    const Pair *pair;
    bool is_open; /* the disk around the point is */
    const Point *point;
    bool wants_free;
    size_t first, beyond;
} Search;

static bool is_wanted(const Search *s, size_t vertex) {
    int excess = distance_sign(&s->pair->eps, s->point, &s->pair->chains[SIDE_Q].vertices[vertex]);
    bool is_free = s->is_open ? excess < 0 : excess <= 0;
    return is_free == s->wants_free;
}

static bool plainly_lacks_wanted(const Search *s, const Box *box) {
    const Box point = {s->point->x, s->point->x, s->point->y, s->point->y};
    return s->wants_free ? are_plainly_apart(&s->pair->eps, &point, box)
                         : are_plainly_near(&s->pair->eps, &point, box);
}

/* Looks at the vertices that end these edges. Returns `beyond` if none is wanted. */
static size_t search_tree(const Search *s, Edges edges) {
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
    s.wants_free = wants_free;
    s.beyond = beyond;
    for (s.first = first; s.first < first + FEW_VERTICES; s.first++)
        if (s.first == beyond || is_wanted(&s, s.first))
            return s.first;
    return search_tree(&s, all_edges(&s.pair->chains[SIDE_Q]));
}

/* Runs are listed by their first vertex and the one beyond their last. The walk can step onto a
 * free vertex of `entries`, and go on along Q for as long as the vertices are free. */
static List runs_from(Search s, const List *entries) {
    size_t count = s.pair->chains[SIDE_Q].count, done = 0;
    List runs = {0};
    for (size_t i = 0; i < entries->count; i += 2) {
        size_t beyond = entries->at[i + 1] < count ? entries->at[i + 1] : count;
        if (done < entries->at[i])
            done = entries->at[i];
        while (done < beyond) {
            done = find_first(s, true, done, beyond);
            if (done == beyond)
                break;
            list_add(&runs, done);
            done = find_first(s, false, done + 1, count);
            list_add(&runs, done);
        }
    }
    return runs;
}

static bool reaches_end(const Pair *pair, bool is_open) {
    const Chain *p = &pair->chains[SIDE_P], *q = &pair->chains[SIDE_Q];
    List entries = {0};
    list_add(&entries, 0);
    list_add(&entries, 1);
    for (size_t v = 0;; v++) {
        List runs = runs_from((Search){.pair = pair, .is_open = is_open, .point = &p->vertices[v]},
                              &entries);
        discard(entries.at);
        if (runs.count == 0)
            return false;
        if (v + 1 == p->count)
            return runs.at[runs.count - 1] == q->count;
        /* As P steps on, Q stays or steps too. */
        entries = runs;
        for (size_t i = 0; i < entries.count; i += 2)
            entries.at[i + 1]++;
    }
}

void check_discrete(const Pair *pair, Relation relation) {
    if (relation == AT_MOST)
        check_matching(pair, check_at_vertices);
    else
        require(!reaches_end(pair, relation == AT_LEAST), "discrete-blocked",
                "a walk over the vertices reaches the ends");
}
