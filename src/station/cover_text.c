#include "station/cover_text.h"

#include "geometry/free_space.h"

enum {
    MAX_DESCRIBED_PITCHES = 80, /* beyond which a list of points would bury the verdict */
    LINE_WIDTH = 88,            /* after which a written list goes on in the next line */
};

/* A station, and the vertex of a pitch that is furthest from it. */
typedef struct {
    size_t station, vertex;
    Real distance_squared;
} Miss;

static Miss nearest_miss(Chain pitch, Chain other, const Positions *stations) {
    Miss best = {0};
    for (size_t i = 0; i < stations->len; i++) {
        Point centre = chain_point(other, stations->at[i]);
        size_t far = chain_furthest_vertex(pitch, centre);
        Real squared = point_distance_squared(pitch.at[far], centre);
        if (!best.distance_squared || real_cmp(squared, best.distance_squared) < 0)
            best = (Miss){.station = i, .vertex = far, .distance_squared = squared};
    }
    return best;
}

void cover_explain(Text *out, const Cover *cover, const Chain chains[2], const char *const names[2],
                   Radius eps, Pitch pitch) {
    int side = pitch.side, other = other_side(side);
    assert(pitch.index + 1 < cover->stations[side].len);
    Position from = cover->stations[side].at[pitch.index];
    Position to = cover->stations[side].at[pitch.index + 1];
    Points part = {0};
    chain_part(&part, chains[side], from, to);
    Miss miss = nearest_miss((Chain){part.at, part.len}, chains[other], &cover->stations[other]);
    Position far = to;
    if (miss.vertex == 0)
        far = from;
    else if (miss.vertex + 1 < part.len)
        far = chain_vertex(chains[side], from.vertex + miss.vertex);
    VEC_CLEAR(part);
    text_printf(out, "pitch %zu of %s, from ", pitch.index + 1, names[side]);
    chain_format_position(out, names[side], chains[side], from);
    text_put(out, " to ");
    chain_format_position(out, names[side], chains[side], to);
    text_printf(out, ", lies in the disk of no station of %s\nthe best station, ", names[other]);
    chain_format_position(out, names[other], chains[other],
                          cover->stations[other].at[miss.station]);
    text_put(out, ", has ");
    chain_format_position(out, names[side], chains[side], far);
    text_put(out, " ");
    radius_format_excess(out, miss.distance_squared, eps);
}

/* `start` begins a line. */
static void write_parameters(Text *out, const char *start, const Cover *cover,
                             const Instance *instance, int side) {
    size_t line = out->len;
    text_put(out, start);
    for (size_t i = 0; i < cover->stations[side].len; i++) {
        if (out->len - line > LINE_WIDTH) {
            line = out->len;
            text_put(out, ",\n                    ");
        } else if (i > 0) {
            text_put(out, ", ");
        }
        Position given = instance_to_given(instance, side, cover->stations[side].at[i]);
        real_format(out, position_parameter(given));
    }
}

void cover_write(Text *out, const Cover *cover, const Instance *instance) {
    write_parameters(out, "cover C = cover(P, [", cover, instance, SIDE_P);
    text_put(out, "],\n");
    write_parameters(out, "                Q, [", cover, instance, SIDE_Q);
    text_put(out, "]);\n");
}

void cover_describe(Text *out, const Cover *cover, const Instance *instance) {
    if (cover_pitches(cover) > MAX_DESCRIBED_PITCHES)
        return;
    for (int side = 0; side < 2; side++) {
        const Positions *stations = &cover->stations[side];
        text_printf(out, "\n%s stations:", side == SIDE_P ? "blue" : "red");
        for (size_t i = 0; i < stations->len; i++) {
            bool is_outside =
                !instance->plain && term_is_outside(instance_term(instance, side, stations->at[i]));
            text_put(out, is_outside ? " [" : " ");
            point_format(out, chain_point(instance->chains[side], stations->at[i]));
            text_put(out, is_outside ? "]" : "");
        }
    }
}
