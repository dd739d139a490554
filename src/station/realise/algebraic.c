#include "station/realise/algebraic.h"

#include "number/smt.h"

typedef struct {
    Smt smt;
    const Scheme *scheme;
    Z3_ast *unknowns; /* by slot, or NULL */
} System;

static Real x_of(Point point) {
    return point.x;
}

static Real y_of(Point point) {
    return point.y;
}

/* One coordinate of a slot's point, less that of `origin`. */
static Z3_ast coordinate(System *s, size_t slot, Point origin, Real (*axis)(Point)) {
    Z3_context z3 = s->smt.z3;
    if (!s->unknowns[slot])
        return smt_number(&s->smt, axis(point_sub(scheme_point(s->scheme, slot), origin)));
    Segment edge = scheme_edge(s->scheme, slot);
    Z3_ast start = smt_number(&s->smt, axis(point_sub(edge.from, origin)));
    Z3_ast slope = smt_number(&s->smt, axis(segment_direction(edge)));
    Z3_ast step = Z3_mk_mul(z3, 2, (Z3_ast[]){slope, s->unknowns[slot]});
    return Z3_mk_add(z3, 2, (Z3_ast[]){start, step});
}

/* An origin near the link keeps Z3's numbers short. */
static Z3_ast squared_difference(System *s, Link link, Real (*axis)(Point)) {
    Point origin = scheme_edge(s->scheme, link.point).from;
    Z3_ast point = coordinate(s, link.point, origin, axis);
    Z3_ast centre = coordinate(s, link.centre, origin, axis);
    Z3_ast difference = Z3_mk_sub(s->smt.z3, 2, (Z3_ast[]){point, centre});
    return Z3_mk_mul(s->smt.z3, 2, (Z3_ast[]){difference, difference});
}

static void assert_link(System *s, Link link) {
    Z3_context z3 = s->smt.z3;
    Z3_ast squares[2];
    squares[0] = squared_difference(s, link, x_of);
    squares[1] = squared_difference(s, link, y_of);
    Z3_ast limit = smt_number(&s->smt, s->scheme->grid->instance->eps.squared);
    smt_assert(&s->smt, Z3_mk_le(z3, Z3_mk_add(z3, 2, squares), limit));
}

static void assert_slot(System *s, const Ranges *ranges, size_t slot) {
    Z3_context z3 = s->smt.z3;
    Z3_ast low = smt_number(&s->smt, ranges_bound(ranges, slot, END_LOW));
    Z3_ast high = smt_number(&s->smt, ranges_bound(ranges, slot, END_HIGH));
    smt_assert(&s->smt, Z3_mk_le(z3, low, s->unknowns[slot]));
    smt_assert(&s->smt, Z3_mk_le(z3, s->unknowns[slot], high));
    for (size_t i = 0; i < s->scheme->links_of[slot].len; i++) {
        Link link = scheme_link_of(s->scheme, slot, i);
        size_t other = link_other(link, slot);
        /* A link between two unknowns is stated once, from the later. */
        if (scheme_is_pinned(s->scheme, other) || (s->unknowns[other] && other < slot))
            assert_link(s, link);
    }
}

bool algebraic_pin(Scheme *scheme, const Indices *slots, const Ranges *ranges, double seconds,
                   const Deadline *deadline) {
    System s = {.scheme = scheme, .unknowns = mem_alloc(scheme->slots.len, sizeof(Z3_ast))};
    smt_init(&s.smt, scheme->grid->instance->pool);
    for (size_t i = 0; i < slots->len; i++) {
        assert(!scheme_is_pinned(scheme, slots->at[i]));
        s.unknowns[slots->at[i]] = smt_unknown(&s.smt);
    }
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
