/* The order of the legs within each variable, and the crossings that result. */
#ifndef BELAY_REDUCTION_LAYOUT_SLOTS_H
#define BELAY_REDUCTION_LAYOUT_SLOTS_H

#include "reduction/layout/axis.h"

/* A stretch of the axis. It belongs to a place, and holds one leg or is blank. */
typedef struct {
    int place;
    size_t clause; /* or NONE for a blank */
    size_t leg;    /* which of its literals */
} Slot;

typedef VEC(Slot) Slots;

/* Appends the slots of a complete layout, from left to right. Each place has at least one. */
void slots_list(Slots *slots, const Layout *layout);
/* The points at which two wires cross, when the fingers stand in those slots. */
size_t slots_count_crossings(const Slots *slots, const Layout *layout);

#endif
