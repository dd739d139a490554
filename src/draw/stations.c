/* A cover, and the terms on it. */
#include <math.h>

#include "draw/apart.h"
#include "station/centres.h"

/* How far the sign of a forbidden station is from its place, in grains. */
#define STEM 0.4

static Dot dot_at(const Drawing *d, int side, Position position) {
    return drawing_dot(d, side, chain_point(d->scene->chains[side], position));
}

static void trace(const Drawing *d, int side, const Position ends[2]) {
    figure_dot(d->figure, dot_at(d, side, ends[0]));
    for (size_t v = ends[0].vertex + 1; v <= ends[1].vertex; v++)
        figure_dot(d->figure, drawing_dot(d, side, d->scene->chains[side].at[v]));
    figure_dot(d->figure, dot_at(d, side, ends[1]));
}

static void draw_pitch(const Drawing *d, int side, size_t pitch, size_t centre) {
    const Scene *s = d->scene;
    Figure *figure = d->figure;
    Shape *shape = figure_add(figure, SHAPE_LINE, LAYER_PITCHES, ink_of_side(side), 8);
    trace(d, side, &s->cover->stations[side].at[pitch]);
    Text says = {0};
    text_printf(&says, "pitch %zu of %s", pitch + 1, side_name(side));
    if (centre == NONE) {
        text_put(&says, " has no centre");
    } else {
        int far_side = other_side(side);
        Point point = chain_point(s->chains[far_side], s->cover->stations[far_side].at[centre]);
        text_put(&says, " lies in the disk around ");
        point_format(&says, point);
        shape->linked = figure->dots.len;
        shape->linked_count = 1;
        shape->reach = real_get_double(s->eps);
        VEC_PUSH(figure->dots, drawing_dot(d, far_side, point));
    }
    shape->text = figure_keep(figure, &says);
}

/* A disk stays around the true place, even where the station is moved to a lane. */
static void draw_station(const Drawing *d, int side, Position station) {
    Dot at = dot_at(d, side, station);
    figure_add_role(d->figure, role_of_side(ROLE_BLUE_STATION, side));
    figure_dot(d->figure, apart_move(d, side, station, at));
    if (d->style.disks && d->scene->eps) {
        figure_add_role(d->figure, role_of_side(ROLE_BLUE_DISK, side))->size =
            real_get_double(d->scene->eps);
        figure_dot(d->figure, at);
    }
}

/* Every strand has a station at each end, so those are no terms worth a sign. */
static bool is_forced_by_user(const Drawing *d, int side, size_t vertex) {
    const Scene *s = d->scene;
    bool is_end = vertex == 0 || vertex + 1 == s->chains[side].len ||
                  scene_is_gap(s, side, vertex - 1) || scene_is_gap(s, side, vertex);
    return !is_end && term_is_forced(scene_term(s, side, part_of_vertex(vertex)));
}

static bool has_forced_sign(const Drawing *d, int side, Position station) {
    return !d->style.hides_terms && position_is_vertex(station) &&
           is_forced_by_user(d, side, station.vertex);
}

/* A context is full of stations that cost nothing. Only those that serve a core are shown. */
static void find_serving(bool *serves[2], const Scene *s, const Centres *centres) {
    for (int side = 0; side < 2; side++)
        for (size_t i = 0; i < centres->of[side].len; i++) {
            if (!scene_demands(s, side, i))
                continue;
            serves[side][i] = true;
            serves[side][i + 1] = true;
            if (centres->of[side].at[i] != NONE)
                serves[other_side(side)][centres->of[side].at[i]] = true;
        }
}

/* Red goes first, so that a blue station at the same point shows inside its square. */
static void draw_stations(const Drawing *d, const Centres *centres) {
    const Positions *stations = d->scene->cover->stations;
    bool shows_all = !d->scene->has_terms || !d->scene->eps;
    bool *serves[2];
    for (int side = 0; side < 2; side++)
        serves[side] = mem_alloc(stations[side].len, sizeof(bool));
    find_serving(serves, d->scene, centres);
    for (int side = SIDE_Q; side >= SIDE_P; side--) {
        for (size_t i = 0; i < stations[side].len; i++)
            if (serves[side][i] || shows_all || has_forced_sign(d, side, stations[side].at[i]))
                draw_station(d, side, stations[side].at[i]);
        mem_free(serves[side]);
    }
}

void drawing_add_cover(const Drawing *d) {
    const Scene *s = d->scene;
    Centres centres = {0};
    if (s->eps)
        cover_check(&centres, s->cover, s->chains, radius_of(s->eps));
    draw_stations(d, &centres);
    for (int side = 0; side < 2 && d->style.interactive; side++)
        for (size_t i = 0; i < centres.of[side].len; i++)
            if (scene_demands(s, side, i))
                draw_pitch(d, side, i, centres.of[side].at[i]);
    for (size_t i = 0; i < centres.uncovered.len; i++) {
        Pitch pitch = centres.uncovered.at[i];
        if (!scene_demands(s, pitch.side, pitch.index))
            continue;
        figure_add_role(d->figure, ROLE_UNCOVERED);
        trace(d, pitch.side, &s->cover->stations[pitch.side].at[pitch.index]);
    }
    centres_clear(&centres);
}

static bool is_forbidden_edge(const Scene *s, int side, size_t edge) {
    return edge + 1 < s->chains[side].len && !scene_is_gap(s, side, edge) &&
           term_is_forbidden(scene_term(s, side, part_of_edge(edge)));
}

static bool is_forbidden_vertex(const Scene *s, int side, size_t vertex) {
    return term_is_forbidden(scene_term(s, side, part_of_vertex(vertex)));
}

static void draw_sign(const Drawing *d, int side, Role blue, Dot at) {
    figure_add_role(d->figure, role_of_side(blue, side));
    figure_dot(d->figure, at);
}

/* Of length 1, or 0 for an edge that is not there. */
static Dot direction_of(const Scene *s, int side, size_t edge) {
    if (edge + 1 >= s->chains[side].len || scene_is_gap(s, side, edge))
        return (Dot){0, 0};
    return dot_heading(dot_of(s->chains[side].at[edge]), dot_of(s->chains[side].at[edge + 1]));
}

/* Where the chain turns back, or is one point, any side will do. */
static Dot heading_at(const Scene *s, int side, size_t vertex) {
    Dot in = vertex > 0 ? direction_of(s, side, vertex - 1) : (Dot){0, 0};
    Dot out = direction_of(s, side, vertex);
    const Dot choices[] = {{in.x + out.x, in.y + out.y}, in};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        double length = hypot(choices[i].x, choices[i].y);
        if (length > 0.1)
            return (Dot){choices[i].x / length, choices[i].y / length};
    }
    return (Dot){1, 0};
}

/* The sign stands on a stem, P's on the left and Q's on the right, since the other colour often has
 * a station at the very place. */
static void draw_forbidden(const Drawing *d, int side, size_t vertex) {
    Dot at = drawing_dot(d, side, d->scene->chains[side].at[vertex]);
    Dot heading = heading_at(d->scene, side, vertex);
    double left = (side == SIDE_P ? STEM : -STEM) * d->grain;
    Dot sign = {at.x - left * heading.y, at.y + left * heading.x};
    figure_add_role(d->figure, ROLE_LEADER);
    figure_dot(d->figure, at);
    figure_dot(d->figure, sign);
    draw_sign(d, side, ROLE_BLUE_FORBIDDEN, sign);
}

/* A stretch is open: its ends are forbidden only if they have a sign of their own. */
static void draw_stretches(const Drawing *d, int side) {
    const Scene *s = d->scene;
    for (size_t v = 0; v < s->chains[side].len; v++) {
        Dot at = drawing_dot(d, side, s->chains[side].at[v]);
        bool comes = v > 0 && is_forbidden_edge(s, side, v - 1),
             goes = is_forbidden_edge(s, side, v);
        bool is_forbidden = is_forbidden_vertex(s, side, v);
        if (comes)
            figure_dot(d->figure, at);
        if (comes && goes && is_forbidden)
            continue;
        if (is_forbidden)
            draw_forbidden(d, side, v);
        if (goes)
            draw_sign(d, side, ROLE_BLUE_STRETCH, at);
    }
}

void drawing_add_terms(const Drawing *d) {
    const Scene *s = d->scene;
    for (int side = SIDE_Q; side >= SIDE_P; side--) {
        draw_stretches(d, side);
        for (size_t v = 0; v < s->chains[side].len; v++) {
            if (!is_forced_by_user(d, side, v))
                continue;
            Position at = chain_vertex(s->chains[side], v);
            draw_sign(d, side, ROLE_BLUE_FORCED, apart_move(d, side, at, dot_at(d, side, at)));
            if (!s->cover)
                draw_station(d, side, at);
        }
    }
}
