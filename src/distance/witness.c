#include "distance/witness.h"

/* A vertex that was given several times is a range of parameters. */
static Real first_parameter(const Distance *d, int side, Position position) {
    return position_parameter(instance_to_given(&d->instance, side, position));
}

static Real last_parameter(const Distance *d, int side, Position position) {
    if (!position_is_vertex(position))
        return first_parameter(d, side, position);
    const Indices *sources = &d->instance.sources[side];
    size_t next = position.vertex + 1;
    size_t beyond = next < sources->len ? sources->at[next] : d->given[side].len;
    return position_parameter((Position){beyond - 1, position.fraction});
}

/* Extends the path from `at`, but never back, and not by a step of length 0. */
static void step_to(Text *out, Point *at, Point to) {
    Point next = {real_max(at->x, to.x), real_max(at->y, to.y)};
    bool moves = !point_equal(next, *at);
    *at = next;
    if (moves) {
        text_put(out, "\n    -- ");
        point_format(out, next);
    }
}

/* At each corner the path also runs along the repeats of P, and then those of Q. */
void witness_write_path(Text *out, const Distance *d, const char *name, const Matching *path) {
    text_printf(out, "curve %s = (0, 0)", name);
    Real zero = real_int(d->instance.pool, 0);
    Point at = {zero, zero};
    for (size_t i = 0; i < path->len; i++) {
        const Position *on = path->at[i].on;
        Point first = {first_parameter(d, SIDE_P, on[SIDE_P]),
                       first_parameter(d, SIDE_Q, on[SIDE_Q])};
        Point last = {last_parameter(d, SIDE_P, on[SIDE_P]), last_parameter(d, SIDE_Q, on[SIDE_Q])};
        step_to(out, &at, first);
        step_to(out, &at, (Point){last.x, first.y});
        step_to(out, &at, last);
    }
    text_put(out, ";\n");
}

void witness_write_cutting(Text *out, const Distance *d, const Cutting *cutting) {
    assert(cutting->partner.len == d->k);
    for (int side = 0; side < 2; side++) {
        text_printf(out, "let cuts_%s = [", side_name(side));
        for (size_t i = 1; i < d->k; i++) {
            text_put(out, i > 1 ? ", " : "");
            real_format(out, first_parameter(d, side, cutting->cuts[side].at[i]));
        }
        text_put(out, "];\n");
    }
    text_put(out, "let partners = [");
    for (size_t i = 0; i < d->k; i++)
        text_printf(out, "%s%zu", i > 0 ? ", " : "", cutting->partner.at[i]);
    text_put(out, "];\n");
}

void witness_write_route(Text *out, const Sketch sketches[2], const Trail *route) {
    Matching path = {0};
    weak_path(&path, route, sketches);
    text_put(out, "curve path = (0, 0)");
    for (size_t i = 1; i < path.len; i++) {
        const Position *from = path.at[i - 1].on, *to = path.at[i].on;
        if (position_cmp(from[SIDE_P], to[SIDE_P]) == 0 &&
            position_cmp(from[SIDE_Q], to[SIDE_Q]) == 0)
            continue;
        text_put(out, "\n    -- ");
        point_format(out, (Point){position_parameter(to[SIDE_P]), position_parameter(to[SIDE_Q])});
    }
    text_put(out, ";\n");
    VEC_CLEAR(path);
}

void witness_write_covering(Text *out, const Covering *covering) {
    text_put(out, "let chosen = [\n");
    for (size_t i = 0; i < covering->chosen.len; i++) {
        size_t index = covering->chosen.at[i];
        text_printf(out, "    %zu,  #", index);
        for (int side = 0; side < 2; side++) {
            Stretch on = covering->space.components.at[index].on[side];
            text_printf(out, "%s %s from ", side == SIDE_P ? "" : ",", side_name(side));
            real_format(out, position_parameter(on.from));
            text_put(out, " to ");
            real_format(out, position_parameter(on.to));
        }
        text_put(out, "\n");
    }
    text_put(out, "];\n");
}
