#include "reduction/parts.h"

#include <assert.h>
#include <stdlib.h>

/* Where a finger is in its clause, in the order in which they come within a variable: clauses that
 * end there, then those that pass over or have no other leg, and then those that start. */
typedef enum { LEG_LAST, LEG_BETWEEN, LEG_FIRST } Leg;

static Leg leg_of(const Part *finger) {
    if (finger->kind == PART_LEFT)
        return LEG_FIRST;
    /* A clause of two has no right finger, and ends with its middle one. */
    if (finger->kind == PART_RIGHT || finger->clause->count == 2)
        return LEG_LAST;
    return LEG_BETWEEN;
}

/* Inner clauses end before outer ones, and start after them. */
static int compare_fingers(const void *left, const void *right) {
    const Part *a = left, *b = right;
    if (a->variable != b->variable)
        return a->variable - b->variable;
    if (leg_of(a) != leg_of(b))
        return (int)leg_of(a) - (int)leg_of(b);
    int lower_first = (int)a->clause->level - (int)b->clause->level;
    if (lower_first != 0)
        return leg_of(a) == LEG_FIRST ? -lower_first : lower_first;
    return (int)(a->clause - b->clause);
}

typedef VEC(Part) Fingers;

static void list_fingers(Fingers *fingers, const Layout *layout) {
    static const PartKind kinds[MAX_LEGS] = {PART_LEFT, PART_MIDDLE, PART_RIGHT};
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const LaidClause *clause = &layout->clauses.at[c];
        for (size_t i = 0; i < clause->count; i++)
            VEC_PUSH(*fingers, (Part){.kind = clause->count == 1 ? PART_MIDDLE : kinds[i],
                                      .variable = abs(clause->literals[i]),
                                      .clause = clause,
                                      .positive = clause->literals[i] > 0});
    }
    VEC_SORT(*fingers, compare_fingers);
}

static size_t clause_index(const Arrangement *a, const Part *finger) {
    return (size_t)(finger->clause - a->layout->clauses.at);
}

static void add_part(Arrangement *a, Part part) {
    if (a->parts.len > 0) {
        const Part *last = &VEC_LAST(a->parts);
        part.slots_before = last->slots_before;
        part.separators_before = last->separators_before;
        if (last->kind == PART_SEPARATOR)
            part.separators_before++;
        else
            part.slots_before++;
    }
    if (part.kind == PART_MIDDLE)
        a->middle_of[clause_index(a, &part)] = a->parts.len;
    VEC_PUSH(a->parts, part);
}

/* A spur reaches over the slot to its left. In a longer clause that holds only lower fingers. */
static bool needs_room(const Arrangement *a, const Part *finger) {
    const LaidClause *before = a->parts.len > 0 ? VEC_LAST(a->parts).clause : NULL;
    return finger->clause->count == 1 && before && before->side == finger->clause->side;
}

/* Adds the slots of a variable, whose fingers start at `first`. Returns where they end. */
static size_t add_variable(Arrangement *a, int variable, const Fingers *fingers, size_t first) {
    const Part blank = {.kind = PART_BLANK, .variable = variable};
    size_t next = first;
    while (next < fingers->len && fingers->at[next].variable == variable) {
        if (needs_room(a, &fingers->at[next]))
            add_part(a, blank);
        add_part(a, fingers->at[next]);
        next++;
    }
    if (next == first)
        add_part(a, blank);
    return next;
}

void arrangement_init(Arrangement *arrangement, const Layout *layout, Real slot_width,
                      Real separator_width) {
    assert(layout_is_complete(layout));
    *arrangement = (Arrangement){.layout = layout,
                                 .slot_width = slot_width,
                                 .separator_width = separator_width,
                                 .middle_of = mem_alloc(layout->clauses.len, sizeof(size_t))};
    Fingers fingers = {0};
    list_fingers(&fingers, layout);
    size_t next = 0;
    for (int variable = 1; (size_t)variable <= layout->names.len; variable++) {
        if (variable > 1)
            add_part(arrangement, (Part){.kind = PART_SEPARATOR});
        next = add_variable(arrangement, variable, &fingers, next);
    }
    assert(next == fingers.len);
    VEC_CLEAR(fingers);
}

void arrangement_clear(Arrangement *arrangement) {
    VEC_CLEAR(arrangement->parts);
    mem_free(arrangement->middle_of);
}

/* How far a finger is from its clause's middle one. */
static Real reach_of(const Arrangement *a, const Part *finger) {
    const Part *middle = &a->parts.at[a->middle_of[clause_index(a, finger)]];
    RealPool *pool = real_pool(a->slot_width);
    Real slots = real_int(pool, (slong)finger->slots_before - (slong)middle->slots_before);
    Real separators =
        real_int(pool, (slong)finger->separators_before - (slong)middle->separators_before);
    return real_abs(
        real_add(real_mul(slots, a->slot_width), real_mul(separators, a->separator_width)));
}

static void format_gadget(Text *out, const Arrangement *a, const Part *part) {
    static const char *const names[PART_KINDS] = {[PART_LEFT] = "left_finger",
                                                  [PART_MIDDLE] = "middle_finger",
                                                  [PART_RIGHT] = "right_finger",
                                                  [PART_BLANK] = "blank",
                                                  [PART_SEPARATOR] = "separator"};
    text_printf(out, "%s(", names[part->kind]);
    if (part->clause) {
        text_printf(out, "%s, %zu, ", axis_side_name(part->clause->side), part->clause->level);
        if (part->kind != PART_MIDDLE) {
            real_format(out, reach_of(a, part));
            text_put(out, ", ");
        }
        text_put(out, part->positive ? "true" : "false");
    }
    text_put(out, ")");
}

void place_format_mark(Text *out, const Layout *layout, int place) {
    int name = layout->names.at[place - 1];
    if (name == ADDED_VARIABLE)
        text_printf(out, "y%d", place);
    else
        text_printf(out, "x%d", name);
}

/* The first slot of each variable gets the marks at which its phase is read. */
void part_format(Text *out, const Arrangement *arrangement, size_t index) {
    const Part *part = &arrangement->parts.at[index];
    if (index > 0 && arrangement->parts.at[index - 1].kind != PART_SEPARATOR) {
        format_gadget(out, arrangement, part);
        return;
    }
    text_put(out, "variable(\"");
    place_format_mark(out, arrangement->layout, part->variable);
    text_put(out, "\", ");
    format_gadget(out, arrangement, part);
    text_put(out, ")");
}
