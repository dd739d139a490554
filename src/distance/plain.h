/* The distances that have no k. They are found exactly, and bound those that have one. */
#ifndef BELAY_DISTANCE_PLAIN_H
#define BELAY_DISTANCE_PLAIN_H

#include "distance/distance.h"

Frechet plain_frechet(const Distance *distance);
/* Each of these finds that distance, and narrows the bounds by it as far as it bears on them. */
void plain_find_hausdorff(Distance *distance);
void plain_find_frechet(Distance *distance);

#endif
