/* What is known of a distance, in words. */
#include "distance/distance.h"

/* As many as a double has; and more if the bounds would not differ in the last few. */
enum { USUAL_DIGITS = 15, DIFFERING_DIGITS = 2 };

static slong digits_for(const Distance *d) {
    slong digits = USUAL_DIGITS;
    if (!d->upper || distance_is_exact(d))
        return digits;
    Real ten = real_int(d->instance.pool, 10);
    Real gap =
        real_mul(real_sub(d->upper, d->lower), real_pow(ten, USUAL_DIGITS - DIFFERING_DIGITS));
    while (real_cmp(gap, d->upper) < 0 && !real_pool_fault(d->instance.pool)) {
        gap = real_mul(gap, ten);
        digits++;
    }
    return digits;
}

void distance_format_lower(Text *out, const Distance *d) {
    real_format_decimal(out, d->lower, -1, digits_for(d));
}

void distance_format_upper(Text *out, const Distance *d) {
    assert(d->upper);
    real_format_decimal(out, d->upper, 1, digits_for(d));
}

static void describe_bounds(Text *out, const Distance *d) {
    text_put(out, "the distance is at least ");
    distance_format_lower(out, d);
    if (d->upper) {
        text_put(out, ", and at most ");
        distance_format_upper(out, d);
    }
}

static void format_place(Text *out, const Distance *d, int side) {
    chain_format_position(out, d->names[side], d->given[side],
                          instance_to_given(&d->instance, side, d->place.on[side]));
}

static void describe_place(Text *out, const Distance *d) {
    if (distance_is_hausdorff(d)) {
        format_place(out, d, d->far_side);
        text_put(out, " has its nearest point ");
        format_place(out, d, other_side(d->far_side));
        text_put(out, " at distance ");
    } else {
        format_place(out, d, SIDE_P);
        text_put(out, " and ");
        format_place(out, d, SIDE_Q);
        text_put(out, " are at distance ");
    }
    real_format(out, d->lower);
}

static void describe_value(Text *out, const Distance *d) {
    text_put(out, "the distance is ");
    real_describe(out, d->lower);
    if (distance_is_attained(d)) {
        text_put(out, "\n");
        describe_place(out, d);
    }
}

static void describe_moves(Text *out, size_t lower, size_t upper) {
    text_printf(out, "\nthe fewest moves at that eps are %s%zu", lower == upper ? "" : "at least ",
                lower);
    if (lower < upper && upper != NONE)
        text_printf(out, ", and at most %zu", upper);
}

void distance_describe(Text *out, const Distance *d, Real eps, Verdict verdict) {
    if (distance_is_exact(d)) {
        describe_value(out, d);
    } else if (!eps || verdict == VERDICT_UNKNOWN) {
        describe_bounds(out, d);
    } else {
        text_printf(out, "the distance is %s ",
                    verdict == VERDICT_YES ? "at most" : "greater than");
        real_describe(out, eps);
    }
    if (eps && d->moves.lower != NONE)
        describe_moves(out, d->moves.lower, d->moves.upper);
}
