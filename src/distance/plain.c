#include "distance/plain.h"

#include "measure/weak.h"

Frechet plain_frechet(const Distance *d) {
    return (Frechet){.sketches = d->sketches,
                     .discrete = d->kind == DISTANCE_DISCRETE,
                     .deadline = &d->options->deadline};
}

/* It is below all the others. Even a search that is stopped has found some point that strays. */
void plain_find_hausdorff(Distance *d) {
    int last_side = d->kind == DISTANCE_DIRECTED ? SIDE_P : SIDE_Q;
    bool is_whole = true;
    Real greatest = NULL;
    for (int side = SIDE_P; side <= last_side; side++) {
        Stray stray;
        if (!hausdorff_directed(&stray, &d->sketches[side], &d->sketches[other_side(side)],
                                &d->options->deadline))
            is_whole = false;
        if (stray.squared && (!greatest || real_cmp(stray.squared, greatest) > 0)) {
            greatest = stray.squared;
            d->far_side = side;
            d->place.on[side] = stray.far;
            d->place.on[other_side(side)] = stray.near;
        }
    }
    if (greatest)
        d->lower = real_max(d->lower, real_sqrt(greatest));
    if (is_whole && distance_is_hausdorff(d))
        d->upper = d->lower;
}

/* It is above the cut distance, which it equals for one piece, and below the rock climber distance
 * with k moves. For the weak Fréchet distance, it is that which is found. */
void plain_find_frechet(Distance *d) {
    assert(!distance_is_hausdorff(d) && d->kind != DISTANCE_STATION && d->kind != DISTANCE_COVER);
    Frechet frechet = plain_frechet(d);
    FrechetValue value = d->kind == DISTANCE_WEAK ? weak_value(d->sketches, frechet.deadline)
                                                  : frechet_value(&frechet);
    Real lower = real_sqrt(value.lower), upper = NULL;
    if (value.upper)
        upper = value.upper == value.lower ? lower : real_sqrt(value.upper);
    if (d->kind != DISTANCE_CUT || d->k == 1)
        d->lower = real_max(d->lower, lower);
    if (upper && (d->kind == DISTANCE_CUT || d->k == NONE))
        d->upper = d->upper ? real_min(d->upper, upper) : upper;
    d->place = value.place;
}
