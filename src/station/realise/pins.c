#include "station/realise/pins.h"

/* A pin on a circle nests one more root than its neighbour. Allowing more, or longer ones, follows
 * a longer line of ties before Z3 is asked, and slows every later comparison with them. */
enum { MAX_PIN_WEIGHT = 20000, MAX_PIN_DEPTH = 6 /* beyond that of the input */ };

static Span range_of(const Ranges *ranges, size_t slot) {
    return (Span){ranges_bound(ranges, slot, END_LOW), ranges_bound(ranges, slot, END_HIGH)};
}

/* Takes the simplest breakpoint in the slot's range, if there is one. */
static void pin_to_breakpoint(Scheme *scheme, const Ranges *ranges, size_t slot) {
    const Grid *grid = scheme->grid;
    Slot *own = &scheme->slots.at[slot];
    Span range = range_of(ranges, slot);
    size_t first = grid_locate(grid, own->side, scheme_position(scheme, slot, range.low));
    size_t last = grid_locate(grid, own->side, scheme_position(scheme, slot, range.high));
    for (size_t cell = first; cell <= last; cell++) {
        if (!grid_is_breakpoint(grid, cell))
            continue;
        Position at = grid_start(grid, cell)->position;
        bool is_end_of_edge = at.vertex > own->edge; /* where the range ends at 1 */
        Real fraction = is_end_of_edge ? range.high : at.fraction;
        if (!own->pin || real_weight(fraction) < real_weight(own->pin))
            own->pin = fraction;
    }
}

static bool pin_if_inside(Scheme *scheme, size_t slot, Span range, Real value) {
    bool inside = real_cmp(range.low, value) <= 0 && real_cmp(value, range.high) <= 0;
    if (inside)
        scheme->slots.at[slot].pin = value;
    return inside;
}

/* Takes a point where the slot's edge meets the circle around a pinned neighbour. */
static bool pin_to_circle(Scheme *scheme, const Ranges *ranges, size_t slot, size_t neighbour) {
    Radius eps = scheme->grid->instance->eps;
    Point centre = scheme_point(scheme, neighbour);
    Segment edge = scheme_edge(scheme, slot);
    Real pin = scheme->slots.at[neighbour].pin;
    size_t input_depth = MAX_OF(real_depth(eps.length), real_depth(edge.from.x));
    if (real_weight(pin) > MAX_PIN_WEIGHT || real_depth(pin) > input_depth + MAX_PIN_DEPTH)
        return false;
    Span chord;
    if (!segment_near_point(&chord, edge, centre, eps))
        return false;
    Span range = range_of(ranges, slot);
    return pin_if_inside(scheme, slot, range, chord.low) ||
           pin_if_inside(scheme, slot, range, chord.high);
}

static bool needs_pin(const Scheme *scheme, const Ranges *ranges, size_t slot) {
    return !scheme_is_pinned(scheme, slot) && ranges_is_tight(ranges, slot);
}

/* Breadth first, so that each pin has as few roots in it as it can. */
size_t pins_add(Scheme *scheme, const Ranges *ranges, const Deadline *deadline) {
    Indices pinned = {0};
    for (size_t slot = 0; slot < scheme->slots.len; slot++) {
        if (needs_pin(scheme, ranges, slot))
            pin_to_breakpoint(scheme, ranges, slot);
        if (scheme_is_pinned(scheme, slot))
            VEC_PUSH(pinned, slot);
    }
    for (size_t next = 0; next < pinned.len && !deadline_passed(deadline); next++) {
        size_t from = pinned.at[next];
        for (size_t i = 0; i < scheme->links_of[from].len; i++) {
            size_t slot = scheme_neighbour(scheme, from, i);
            if (needs_pin(scheme, ranges, slot) && pin_to_circle(scheme, ranges, slot, from))
                VEC_PUSH(pinned, slot);
        }
    }
    size_t count = pinned.len;
    VEC_CLEAR(pinned);
    return count;
}

static bool has_no_room(const Ranges *inner, const Ranges *outer, size_t slot) {
    bool is_blamed = inner->bounds[slot][END_LOW].blamed || inner->bounds[slot][END_HIGH].blamed;
    return is_blamed || inner->restless[slot] || outer->restless[slot] ||
           ranges_is_tight(outer, slot);
}

static bool keeps_narrowing(const Ranges *ranges, size_t source, size_t target) {
    const Bound *bounds = ranges->bounds[target];
    return ranges->restless[target] &&
           (bounds[END_LOW].source == source || bounds[END_HIGH].source == source);
}

void pins_find_trouble(Indices *group, const Scheme *scheme, const Ranges *inner,
                       const Ranges *outer) {
    assert(group->len == 0);
    bool *is_taken = mem_alloc(scheme->slots.len, sizeof(bool));
    for (size_t slot = 0; slot < scheme->station_count && group->len == 0; slot++)
        if (!scheme_is_pinned(scheme, slot) && has_no_room(inner, outer, slot)) {
            is_taken[slot] = true;
            VEC_PUSH(*group, slot);
        }
    for (size_t next = 0; next < group->len; next++) {
        size_t from = group->at[next];
        for (size_t i = 0; i < scheme->links_of[from].len; i++) {
            size_t slot = scheme_neighbour(scheme, from, i);
            if (is_taken[slot] || scheme_is_pinned(scheme, slot))
                continue;
            if (keeps_narrowing(outer, slot, from) || has_no_room(inner, outer, slot)) {
                is_taken[slot] = true;
                VEC_PUSH(*group, slot);
            }
        }
    }
    mem_free(is_taken);
}
