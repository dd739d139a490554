#include "station/realise/arrow.h"

/* Values of t that no range holds, for a peak that is never reached. */
enum { BEFORE_START = -1, AFTER_END = 2 };

void workspace_init(Workspace *w, slong precision) {
    w->precision = precision;
    arf_init(w->x);
    arf_init(w->y);
}

void workspace_clear(Workspace *w) {
    arf_clear(w->x);
    arf_clear(w->y);
}

void approximate_real(arf_t result, Real x, slong precision) {
    arb_t value;
    arb_init(value);
    real_get_arb(value, x, precision);
    arf_set_round(result, arb_midref(value), precision, ARF_RND_NEAR);
    arb_clear(value);
}

void vector_init(Vector *v, Point from, Point to, slong precision) {
    RealScope scope = real_scope_open(real_pool(from.x));
    arf_init(v->x);
    arf_init(v->y);
    approximate_real(v->x, real_sub(to.x, from.x), precision);
    approximate_real(v->y, real_sub(to.y, from.y), precision);
    real_scope_close(real_pool(from.x), scope);
}

void vector_clear(Vector *v) {
    arf_clear(v->x);
    arf_clear(v->y);
}

static void apply_to_numbers(Arrow *a, void (*action)(arf_t)) {
    action(a->along.at_start);
    action(a->along.slope);
    action(a->off.at_start);
    action(a->off.slope);
    action(a->room);
    action(a->peak[END_LOW]);
    action(a->peak[END_HIGH]);
}

void arrow_init(Arrow *arrow) {
    apply_to_numbers(arrow, arf_init);
}

void arrow_clear(Arrow *arrow) {
    apply_to_numbers(arrow, arf_clear);
}

/* The coordinates of v along and across d, in units of d. */
static void project(arf_t along, arf_t off, const Vector *v, const Vector *d, const arf_t d_squared,
                    slong precision) {
    arf_mul(along, v->x, d->x, precision, ARF_RND_NEAR);
    arf_addmul(along, v->y, d->y, precision, ARF_RND_NEAR);
    arf_div(along, along, d_squared, precision, ARF_RND_NEAR);
    arf_mul(off, v->y, d->x, precision, ARF_RND_NEAR);
    arf_submul(off, v->x, d->y, precision, ARF_RND_NEAR);
    arf_div(off, off, d_squared, precision, ARF_RND_NEAR);
}

/* The derivative of a limit is 0 where off(t) = +- along' * sqrt(room / (along'^2 + off'^2)). For
 * parallel edges it never is, and each limit only follows the source. */
static void find_peaks(Arrow *a, Workspace *w) {
    if (arf_is_zero(a->off.slope)) {
        bool is_same_way = arf_sgn(a->along.slope) > 0;
        arf_set_si(a->peak[END_LOW], is_same_way ? BEFORE_START : AFTER_END);
        arf_set_si(a->peak[END_HIGH], is_same_way ? AFTER_END : BEFORE_START);
        return;
    }
    arf_ptr off = w->x;
    arf_sosq(off, a->along.slope, a->off.slope, w->precision, ARF_RND_NEAR);
    arf_div(off, a->room, off, w->precision, ARF_RND_NEAR);
    arf_sqrt(off, off, w->precision, ARF_RND_NEAR);
    arf_mul(off, off, a->along.slope, w->precision, ARF_RND_NEAR);
    if (arf_sgn(a->off.slope) > 0)
        arf_neg(off, off);
    for (End end = END_LOW; end <= END_HIGH; end++) {
        arf_sub(a->peak[end], off, a->off.at_start, w->precision, ARF_RND_NEAR);
        arf_div(a->peak[end], a->peak[end], a->off.slope, w->precision, ARF_RND_NEAR);
        arf_neg(off, off);
    }
}

void arrow_aim(Arrow *arrow, Workspace *w, const Vector *target, const Vector *source,
               const Vector *offset, const arf_t radius) {
    arf_ptr squared = w->y;
    arf_sosq(squared, target->x, target->y, w->precision, ARF_RND_NEAR);
    project(arrow->along.at_start, arrow->off.at_start, offset, target, squared, w->precision);
    project(arrow->along.slope, arrow->off.slope, source, target, squared, w->precision);
    arf_mul(arrow->room, radius, radius, w->precision, ARF_RND_NEAR);
    arf_div(arrow->room, arrow->room, squared, w->precision, ARF_RND_NEAR);
    find_peaks(arrow, w);
}

/* The upper limit is concave in t and the lower convex, so the loosest is at the t nearest its
 * peak. */
bool arrow_limit(arf_t limit, End *cause, const Arrow *arrow, Workspace *w, End end,
                 const arf_t low, const arf_t high) {
    arf_srcptr t = arrow->peak[end];
    *cause = END_NEITHER;
    if (arf_cmp(t, low) <= 0) {
        *cause = END_LOW;
        t = low;
    } else if (arf_cmp(t, high) >= 0) {
        *cause = END_HIGH;
        t = high;
    }
    arf_ptr off = w->x, left = w->y;
    arf_set(off, arrow->off.at_start);
    arf_addmul(off, arrow->off.slope, t, w->precision, ARF_RND_NEAR);
    arf_set(left, arrow->room);
    arf_submul(left, off, off, w->precision, ARF_RND_NEAR);
    /* At a peak, only rounding can leave less than nothing. */
    if (arf_sgn(left) < 0 && *cause != END_NEITHER)
        return false;
    arf_abs(left, left);
    arf_sqrt(limit, left, w->precision, ARF_RND_NEAR);
    if (end == END_LOW)
        arf_neg(limit, limit);
    arf_add(limit, limit, arrow->along.at_start, w->precision, ARF_RND_NEAR);
    arf_addmul(limit, arrow->along.slope, t, w->precision, ARF_RND_NEAR);
    return true;
}
