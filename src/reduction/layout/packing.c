/* Each level that a clause rises lengthens all of its legs, so the low levels should hold as many
 * clauses as they can. Taking the clauses in the order in which they end, each on the lowest level
 * that has room, fills each level with as many as fit of those that are left. Wide clauses rise to
 * the top that way, where few legs cross them. */
#include "reduction/layout/packing.h"

#include <assert.h>

typedef struct {
    LaidClause *clause;
} Entry;

static int compare_by_ends(const void *left, const void *right) {
    const LaidClause *a = ((const Entry *)left)->clause, *b = ((const Entry *)right)->clause;
    if (clause_right(a) != clause_right(b))
        return clause_right(a) - clause_right(b);
    if (clause_left(a) != clause_left(b))
        return clause_left(b) - clause_left(a);
    if (a->count != b->count)
        return (int)b->count - (int)a->count;
    return (int)(a - b);
}

/* A track is a level on one side. They are numbered from 0, outwards and above first. */
static size_t track_of(const LaidClause *clause) {
    assert(clause->level > 0 && clause->side != EITHER_SIDE);
    size_t above = 2 * (clause->level - 1);
    return clause->side == ABOVE ? above : above + 1;
}

static int side_of_track(size_t track) {
    return track % 2 == 0 ? ABOVE : BELOW;
}

static size_t level_of_track(size_t track) {
    return track / 2 + 1;
}

static bool find_clash(size_t clash[2], const Layout *layout) {
    const LaidClause *clauses = layout->clauses.at;
    for (size_t b = 0; b < layout->clauses.len; b++) {
        if (clauses[b].level == 0)
            continue;
        for (size_t a = 0; a < b; a++)
            if (clauses[a].level > 0 && track_of(&clauses[a]) == track_of(&clauses[b]) &&
                !clauses_are_apart(&clauses[a], &clauses[b])) {
                clash[0] = a;
                clash[1] = b;
                return true;
            }
    }
    return false;
}

static void take_lowest_track(LaidClause *clause, const Layout *layout) {
    /* The other clauses cannot fill this many, even on one side. */
    size_t tracks = 2 * layout->clauses.len;
    bool *is_taken = mem_alloc(tracks, sizeof(bool));
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const LaidClause *other = &layout->clauses.at[c];
        if (other->level > 0 && track_of(other) < tracks && !clauses_are_apart(clause, other))
            is_taken[track_of(other)] = true;
    }
    size_t track = 0;
    while (is_taken[track] || side_of_track(track) == -clause->side)
        track++;
    clause->side = side_of_track(track);
    clause->level = level_of_track(track);
    mem_free(is_taken);
}

bool layout_pack(Layout *layout, size_t clash[2]) {
    if (find_clash(clash, layout))
        return false;
    VEC(Entry) open = {0};
    for (size_t c = 0; c < layout->clauses.len; c++)
        if (layout->clauses.at[c].level == 0)
            VEC_PUSH(open, (Entry){&layout->clauses.at[c]});
    VEC_SORT(open, compare_by_ends);
    for (size_t i = 0; i < open.len; i++)
        take_lowest_track(open.at[i].clause, layout);
    VEC_CLEAR(open);
    return true;
}
