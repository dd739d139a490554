/* The order of the gadgets along the axis. */
#include <stdlib.h>

#include "reduction/reduction.h"

/* Within a variable, a clause's last finger comes first, then middle ones, then first fingers. */
static int group_of(const Part *part) {
    const LaidClause *c = part->clause;
    if (c->count == 1 || (c->count == 3 && part->kind == PART_MIDDLE))
        return 1;
    return part->kind == PART_LEFT ? 2 : 0;
}

/* Inner clauses end before outer ones, and start after them. */
static int compare_fingers(const void *left, const void *right) {
    const Part *a = left, *b = right;
    int order = a->variable != b->variable ? a->variable - b->variable : group_of(a) - group_of(b);
    if (order == 0)
        order = ((int)a->clause->level - (int)b->clause->level) * (group_of(a) == 2 ? -1 : 1);
    return order ? order : (a->clause > b->clause) - (a->clause < b->clause);
}

static void add_part(Reduction *r, Part part) {
    if (r->parts.len) {
        Part last = VEC_LAST(r->parts);
        part.slots_before = last.slots_before + (last.kind != PART_SEPARATOR);
        part.separators_before = last.separators_before + (last.kind == PART_SEPARATOR);
    }
    if (part.kind == PART_MIDDLE)
        r->middle_of[part.clause - r->layout->clauses.at] = r->parts.len;
    VEC_PUSH(r->parts, part);
}

/* A spur reaches over the slot to its left. In a longer clause that holds only lower fingers. */
static bool needs_room(const Reduction *r, const Part *finger) {
    const LaidClause *before = r->parts.len ? VEC_LAST(r->parts).clause : NULL;
    return finger->clause->count == 1 && before && before->side == finger->clause->side;
}

void parts_arrange(Reduction *reduction) {
    const Layout *layout = reduction->layout;
    VEC(Part) fingers = {0};
    for (size_t c = 0; c < layout->clauses.len; c++) {
        const LaidClause *clause = &layout->clauses.at[c];
        for (size_t i = 0; i < clause->count; i++)
            VEC_PUSH(fingers, (Part){.kind = clause->count == 1 ? PART_MIDDLE : (PartKind)i,
                                     .variable = abs(clause->literals[i]),
                                     .clause = clause,
                                     .positive = clause->literals[i] > 0});
    }
    VEC_SORT(fingers, compare_fingers);
    reduction->middle_of = mem_alloc(layout->clauses.len, sizeof(size_t));
    size_t next = 0;
    for (int variable = 1; (size_t)variable <= layout->names.len; variable++) {
        if (variable > 1)
            add_part(reduction, (Part){.kind = PART_SEPARATOR});
        if (next == fingers.len || fingers.at[next].variable != variable)
            add_part(reduction, (Part){.kind = PART_BLANK, .variable = variable});
        for (; next < fingers.len && fingers.at[next].variable == variable; next++) {
            if (needs_room(reduction, &fingers.at[next]))
                add_part(reduction, (Part){.kind = PART_BLANK, .variable = variable});
            add_part(reduction, fingers.at[next]);
        }
    }
    VEC_CLEAR(fingers);
}

static Real reach_of(const Reduction *r, const Part *finger) {
    const Part *middle = &r->parts.at[r->middle_of[finger->clause - r->layout->clauses.at]];
    RealPool *pool = real_pool(r->slot_width);
    Real slots = real_int(pool, (slong)finger->slots_before - (slong)middle->slots_before);
    Real separators =
        real_int(pool, (slong)finger->separators_before - (slong)middle->separators_before);
    return real_abs(
        real_add(real_mul(slots, r->slot_width), real_mul(separators, r->separator_width)));
}

void part_format(Text *out, const Reduction *reduction, size_t index) {
    static const char *const names[] = {"left_finger", "middle_finger", "right_finger", "blank",
                                        "separator"};
    const Part *part = &reduction->parts.at[index];
    bool first = index == 0 || part[-1].kind == PART_SEPARATOR;
    int name = first ? reduction->layout->names.at[part->variable - 1] : 0;
    if (name)
        text_printf(out, "variable(\"x%d\", ", name);
    text_printf(out, "%s(", names[part->kind]);
    if (part->clause) {
        text_printf(out, "%s, %zu, ", part->clause->side == ABOVE ? "above" : "below",
                    part->clause->level);
        if (part->kind != PART_MIDDLE) {
            real_format(out, reach_of(reduction, part));
            text_put(out, ", ");
        }
        text_put(out, part->positive ? "true" : "false");
    }
    text_put(out, name ? "))" : ")");
}
