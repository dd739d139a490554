#include "reduction/layout/slots.h"

#include <assert.h>
#include <string.h>

/* A blank lengthens every bar that passes over it, so a finger that can serve instead is looked
 * for, among this many. The further it comes from, the more it lengthens its own bar. */
enum { LOOKAHEAD = 32 };

/* A finger is a wire that goes out and comes back, and so is each half of a bar. */
enum { CROSSINGS_OF_LEG_AND_BAR = 4 };

typedef struct {
    const LaidClause *clause;
    size_t leg;
} Finger;

typedef VEC(Finger) Fingers;

static int place_of(Finger finger) {
    return abs(finger.clause->literals[finger.leg]);
}

/* Where a finger is in its clause, in the order in which they come within a variable: clauses that
 * end there, then those that pass over or have no other leg, and then those that start. */
typedef enum { ROLE_LAST, ROLE_BETWEEN, ROLE_FIRST } Role;

static Role role_of(Finger finger) {
    if (finger.clause->count == 1)
        return ROLE_BETWEEN;
    if (finger.leg == 0)
        return ROLE_FIRST;
    return finger.leg + 1 == finger.clause->count ? ROLE_LAST : ROLE_BETWEEN;
}

/* Inner clauses end before outer ones, and start after them. */
static int compare_fingers(const void *left, const void *right) {
    Finger a = *(const Finger *)left, b = *(const Finger *)right;
    if (place_of(a) != place_of(b))
        return place_of(a) - place_of(b);
    if (role_of(a) != role_of(b))
        return (int)role_of(a) - (int)role_of(b);
    int lower_first = (int)a.clause->level - (int)b.clause->level;
    if (lower_first != 0)
        return role_of(a) == ROLE_FIRST ? -lower_first : lower_first;
    return (int)(a.clause - b.clause);
}

static void list_fingers(Fingers *fingers, const Layout *layout) {
    for (size_t c = 0; c < layout->clauses.len; c++)
        for (size_t leg = 0; leg < layout->clauses.at[c].count; leg++)
            VEC_PUSH(*fingers, (Finger){&layout->clauses.at[c], leg});
    VEC_SORT(*fingers, compare_fingers);
}

static bool is_middle(Finger finger) {
    return finger.leg == clause_middle_leg(finger.clause);
}

/* A clause gadget reaches over the slot to the left of its middle finger, and over that to the
 * right if it has a third leg. No finger there may rise to its level. In a planar layout that can
 * happen only beside a clause with one leg. */
static bool may_follow(const Layout *layout, Finger left, Finger right) {
    const LaidClause *a = left.clause, *b = right.clause;
    if (a->side != b->side)
        return true;
    if (!layout->packed)
        return b->count > 1;
    if (is_middle(right) && a->level >= b->level)
        return false;
    return !(is_middle(left) && a->count == MAX_LEGS && b->level >= a->level);
}

/* Fingers on one level keep their order, or else their bars would overlap. */
static bool may_go_first(const Finger *waiting, size_t index) {
    const LaidClause *own = waiting[index].clause;
    for (size_t i = 0; i < index; i++)
        if (waiting[i].clause->side == own->side && waiting[i].clause->level == own->level)
            return false;
    return true;
}

/* Brings to the front a finger that may follow the last one, if there is one. */
static bool bring_follower(const Layout *layout, Finger last, Finger *waiting, size_t count) {
    size_t candidates = layout->packed ? MIN_OF(count, LOOKAHEAD) : 1;
    for (size_t i = 0; i < candidates; i++) {
        Finger finger = waiting[i];
        if (may_follow(layout, last, finger) && may_go_first(waiting, i)) {
            memmove(waiting + 1, waiting, i * sizeof(Finger));
            waiting[0] = finger;
            return true;
        }
    }
    return false;
}

/* The separators on both sides of a place give as much room as a blank. */
static void fill_place(Slots *slots, const Layout *layout, int place, Fingers *fingers,
                       size_t first, size_t end) {
    const Slot blank = {.place = place, .clause = NONE};
    if (first == end)
        VEC_PUSH(*slots, blank);
    for (size_t i = first; i < end; i++) {
        Finger *next = &fingers->at[i];
        if (i > first && !bring_follower(layout, fingers->at[i - 1], next, end - i))
            VEC_PUSH(*slots, blank);
        size_t clause = (size_t)(next->clause - layout->clauses.at);
        VEC_PUSH(*slots, (Slot){place, clause, next->leg});
    }
}

void slots_list(Slots *slots, const Layout *layout) {
    assert(layout_is_complete(layout));
    Fingers fingers = {0};
    list_fingers(&fingers, layout);
    size_t end = 0;
    for (int place = 1; (size_t)place <= layout->names.len; place++) {
        size_t first = end;
        while (end < fingers.len && place_of(fingers.at[end]) == place)
            end++;
        fill_place(slots, layout, place, &fingers, first, end);
    }
    assert(end == fingers.len);
    VEC_CLEAR(fingers);
}

/* A sweep along the axis, which keeps the clauses whose bars it is under. */
size_t slots_count_crossings(const Slots *slots, const Layout *layout) {
    Fingers open = {0}; /* the first finger of each */
    size_t crossings = 0;
    for (size_t s = 0; s < slots->len; s++) {
        Slot slot = slots->at[s];
        if (slot.clause == NONE)
            continue;
        Finger finger = {&layout->clauses.at[slot.clause], slot.leg};
        size_t kept = 0;
        for (size_t i = 0; i < open.len; i++) {
            const LaidClause *bar = open.at[i].clause;
            if (bar->side == finger.clause->side && bar->level < finger.clause->level)
                crossings += CROSSINGS_OF_LEG_AND_BAR;
            if (bar != finger.clause || role_of(finger) != ROLE_LAST)
                open.at[kept++] = open.at[i];
        }
        open.len = kept;
        if (role_of(finger) == ROLE_FIRST)
            VEC_PUSH(open, finger);
    }
    assert(open.len == 0);
    VEC_CLEAR(open);
    return crossings;
}
