#include "station/realise/algebraic.h"

#include "number/smt.h"

typedef struct {
    Smt smt;
    const Scheme *scheme;
    Z3_ast *unknowns; /* by slot, or NULL */
} System;

/* One coordinate of a slot's point, less that of `origin`. */
static Z3_ast coordinate(System *s, size_t slot, Point origin, int axis) {
    Z3_context z3 = s->smt.z3;
    Segment edge = scheme_edge(s->scheme, slot);
    Point base = point_sub(s->unknowns[slot] ? edge.from : scheme_point(s->scheme, slot), origin);
    Z3_ast start = smt_number(&s->smt, axis ? base.y : base.x);
    if (!s->unknowns[slot])
        return start;
    Point d = segment_direction(edge);
    Z3_ast step =
        Z3_mk_mul(z3, 2, (Z3_ast[]){smt_number(&s->smt, axis ? d.y : d.x), s->unknowns[slot]});
    return Z3_mk_add(z3, 2, (Z3_ast[]){start, step});
}

static void assert_link(System *s, Link link) {
    Z3_context z3 = s->smt.z3;
    Point origin = scheme_edge(s->scheme, link.slots[0]).from;
    Z3_ast squares[2];
    for (int axis = 0; axis < 2; axis++) {
        Z3_ast difference = Z3_mk_sub(z3, 2,
                                      (Z3_ast[]){coordinate(s, link.slots[0], origin, axis),
                                                 coordinate(s, link.slots[1], origin, axis)});
        squares[axis] = Z3_mk_mul(z3, 2, (Z3_ast[]){difference, difference});
    }
    Z3_ast limit = smt_number(&s->smt, s->scheme->grid->instance->eps.squared);
    smt_assert(&s->smt, Z3_mk_le(z3, Z3_mk_add(z3, 2, squares), limit));
}

static void assert_slot(System *s, const Ranges *ranges, size_t slot) {
    Z3_context z3 = s->smt.z3;
    Z3_ast low = smt_number(&s->smt, ranges_bound(ranges, slot, 0));
    Z3_ast high = smt_number(&s->smt, ranges_bound(ranges, slot, 1));
    smt_assert(&s->smt, Z3_mk_le(z3, low, s->unknowns[slot]));
    smt_assert(&s->smt, Z3_mk_le(z3, s->unknowns[slot], high));
    for (size_t i = 0; i < s->scheme->links_of[slot].len; i++) {
        Link link = s->scheme->links.at[s->scheme->links_of[slot].at[i]];
        size_t other = link_other(link, slot);
        if (s->scheme->slots.at[other].pin || (s->unknowns[other] && other < slot))
            assert_link(s, link);
    }
}

bool algebraic_pin(Scheme *scheme, const Indices *slots, const Ranges *ranges, double seconds,
                   const Deadline *deadline) {
    System s = {.scheme = scheme, .unknowns = mem_alloc(scheme->slots.len, sizeof(Z3_ast))};
    smt_init(&s.smt, scheme->grid->instance->pool);
    for (size_t i = 0; i < slots->len; i++)
        s.unknowns[slots->at[i]] = smt_unknown(&s.smt);
    for (size_t i = 0; i < slots->len; i++)
        assert_slot(&s, ranges, slots->at[i]);
    bool found = smt_solve(&s.smt, seconds, deadline) == Z3_L_TRUE;
    for (size_t i = 0; found && i < slots->len; i++) {
        Real value = smt_value(&s.smt, s.unknowns[slots->at[i]]);
        found = value && real_sign(value) >= 0 && real_cmp_int(value, 1) <= 0;
        scheme->slots.at[slots->at[i]].pin = found ? value : NULL;
    }
    smt_clear(&s.smt);
    mem_free(s.unknowns);
    return found;
}
