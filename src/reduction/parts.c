#include "reduction/parts.h"

#include <assert.h>

#include "reduction/layout/slots.h"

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

static Part part_of_slot(const Layout *layout, Slot slot) {
    if (slot.clause == NONE)
        return (Part){.kind = PART_BLANK, .variable = slot.place};
    const LaidClause *clause = &layout->clauses.at[slot.clause];
    PartKind kind = PART_MIDDLE;
    if (slot.leg != clause_middle_leg(clause))
        kind = slot.leg == 0 ? PART_LEFT : PART_RIGHT;
    return (Part){.kind = kind,
                  .variable = slot.place,
                  .clause = clause,
                  .positive = clause->literals[slot.leg] > 0};
}

void arrangement_init(Arrangement *arrangement, const Layout *layout, Real slot_width,
                      Real separator_width) {
    assert(layout_is_complete(layout));
    *arrangement = (Arrangement){.layout = layout,
                                 .slot_width = slot_width,
                                 .separator_width = separator_width,
                                 .middle_of = mem_alloc(layout->clauses.len, sizeof(size_t))};
    Slots slots = {0};
    slots_list(&slots, layout);
    for (size_t i = 0; i < slots.len; i++) {
        if (i > 0 && slots.at[i].place != slots.at[i - 1].place)
            add_part(arrangement, (Part){.kind = PART_SEPARATOR});
        add_part(arrangement, part_of_slot(layout, slots.at[i]));
    }
    VEC_CLEAR(slots);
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
