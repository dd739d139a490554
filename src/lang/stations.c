#include "lang/stations.h"

#include "station/centres.h"

/* One chain of a cover, and the positions on it that are vertices once the terms are applied. */
typedef struct {
    Chain chain;
    Positions cuts;
} Cutting;

static const Zones *zones_of(const WrittenCover *written, int side) {
    static const Zones none = {0};
    return written->terms ? &written->terms->zones[side] : &none;
}

static Cutting cutting_of(const WrittenCover *written, int side) {
    Cutting cutting = {.chain = curve_chain(written->curves[side])};
    terms_list_cuts(&cutting.cuts, cutting.chain, zones_of(written, side));
    return cutting;
}

/* The share of its edge that lies between a cut and the next. */
static Real share_after(const Cutting *cutting, size_t cut) {
    Position from = cutting->cuts.at[cut], to = cutting->cuts.at[cut + 1];
    Real end = position_is_vertex(to) ? real_int(real_pool(to.fraction), 1) : to.fraction;
    return real_sub(end, from.fraction);
}

static Position with_cuts(const Cutting *cutting, Position position) {
    size_t cut = positions_find(&cutting->cuts, position);
    Real beyond = real_sub(position.fraction, cutting->cuts.at[cut].fraction);
    if (real_sign(beyond) == 0)
        return (Position){cut, real_int(real_pool(beyond), 0)};
    return (Position){cut, real_div(beyond, share_after(cutting, cut))};
}

static Position without_cuts(const Cutting *cutting, Position position) {
    Position cut = cutting->cuts.at[position.vertex];
    if (!position_is_vertex(position))
        cut.fraction = real_add(cut.fraction,
                                real_mul(position.fraction, share_after(cutting, position.vertex)));
    return cut;
}

const WrittenCover *written_from_search(Arena *arena, const WrittenCover *blank,
                                        const Instance *instance, const Cover *cover) {
    WrittenCover *written = arena_copy(arena, blank, 1, sizeof *blank);
    for (int side = 0; side < 2; side++) {
        const Positions *found = &cover->stations[side];
        Positions *stations = &written->cover.stations[side];
        Cutting cutting = cutting_of(blank, side);
        *stations =
            (Positions){.at = arena_alloc(arena, found->len, sizeof(Position)), .len = found->len};
        for (size_t i = 0; i < found->len; i++)
            stations->at[i] =
                without_cuts(&cutting, instance_to_given(instance, side, found->at[i]));
        /* If the last vertex is repeated, the end is its last copy. */
        VEC_LAST(*stations) = chain_end(cutting.chain);
        VEC_CLEAR(cutting.cuts);
    }
    return written;
}

/* A written cover as the search would see it. Stations on the copies of one vertex stay apart. */
typedef struct {
    Cutting cuttings[2];
    Instance instance;
    Cover cover;
} Frame;

static void frame_init(Frame *frame, const WrittenCover *written, Real eps) {
    Points vertices[2] = {{0}, {0}};
    Terms terms[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++) {
        frame->cuttings[side] = cutting_of(written, side);
        terms_apply(&vertices[side], &terms[side], frame->cuttings[side].chain,
                    zones_of(written, side));
    }
    if (!eps)
        eps = real_int(real_pool(vertices[SIDE_P].at[0].x), 0);
    instance_init(&frame->instance, (Chain){vertices[SIDE_P].at, vertices[SIDE_P].len},
                  (Chain){vertices[SIDE_Q].at, vertices[SIDE_Q].len}, eps);
    instance_set_terms(&frame->instance, terms);
    cover_copy(&frame->cover, &written->cover);
    for (int side = 0; side < 2; side++) {
        Positions *stations = &frame->cover.stations[side];
        for (size_t i = 0; i < stations->len; i++)
            stations->at[i] = instance_from_given(
                &frame->instance, side, with_cuts(&frame->cuttings[side], stations->at[i]));
        VEC_CLEAR(vertices[side]);
        VEC_CLEAR(terms[side]);
    }
}

static void frame_clear(Frame *frame) {
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(frame->cuttings[side].cuts);
    instance_clear(&frame->instance);
    cover_clear(&frame->cover);
}

void written_to_search(Instance *instance, Cover *cover, const WrittenCover *written, Real eps) {
    Frame frame;
    frame_init(&frame, written, eps);
    *instance = frame.instance;
    *cover = frame.cover;
    for (int side = 0; side < 2; side++)
        VEC_CLEAR(frame.cuttings[side].cuts);
}

size_t written_cost(const WrittenCover *written) {
    if (!written_is_of_tile(written))
        return cover_pitches(&written->cover);
    Frame frame;
    frame_init(&frame, written, NULL);
    size_t cost = cover_cost(&frame.cover, &frame.instance);
    frame_clear(&frame);
    return cost;
}

bool written_is_valid(const WrittenCover *written, Real eps) {
    Frame frame;
    frame_init(&frame, written, eps);
    bool is_valid = cover_is_valid(&frame.cover, &frame.instance);
    frame_clear(&frame);
    return is_valid;
}

/* A vertex of the instance may stand for several, and this is the first or the last of them. */
static Position from_frame(const Frame *frame, int side, Position position, bool is_last) {
    const Cutting *cutting = &frame->cuttings[side];
    const Indices *sources = &frame->instance.sources[side];
    Position given = instance_to_given(&frame->instance, side, position);
    if (is_last && position_is_vertex(position)) {
        size_t next = position.vertex + 1;
        given.vertex = (next < sources->len ? sources->at[next] : cutting->cuts.len) - 1;
    }
    return without_cuts(cutting, given);
}

static Leeway given_leeway(const Frame *frame, const Positions *stations, int side, size_t index,
                           Leeway found) {
    Position at = stations->at[index];
    if (index == 0 || index + 1 == stations->len)
        return (Leeway){at, at, true, true};
    Leeway leeway = found;
    leeway.from = from_frame(frame, side, found.from, !found.includes_from);
    leeway.to = from_frame(frame, side, found.to, found.includes_to);
    if (position_cmp(leeway.from, stations->at[index - 1]) <= 0) {
        leeway.from = stations->at[index - 1];
        leeway.includes_from = false;
    }
    if (position_cmp(leeway.to, stations->at[index + 1]) >= 0) {
        leeway.to = stations->at[index + 1];
        leeway.includes_to = false;
    }
    return leeway;
}

/* A station stays on its strand, even where the next one starts at the same point. */
static Position on_piece(const StrandPiece *piece, Position position) {
    Chain chain = curve_chain(piece->curve);
    if (position.vertex < piece->offset)
        return chain_vertex(chain, 0);
    position.vertex -= piece->offset;
    return position.vertex + 1 < chain.len ? position : chain_end(chain);
}

static void move_to_strand(Station *station, const WrittenCover *written, int side) {
    const StrandPiece *piece = written_piece(written, side, station->at);
    station->on = piece->curve;
    station->strand = piece->strand;
    station->at = on_piece(piece, station->at);
    station->leeway.from = on_piece(piece, station->leeway.from);
    station->leeway.to = on_piece(piece, station->leeway.to);
}

static void list_side(Stations *list, const WrittenCover *written, const Frame *frame, int side,
                      const Leeways *leeways) {
    const Positions *stations = &written->cover.stations[side];
    for (size_t i = 0; i < stations->len; i++) {
        Position at = stations->at[i];
        uint8_t term = instance_term(&frame->instance, side, frame->cover.stations[side].at[i]);
        Station station = {.on = written->curves[side],
                           .at = at,
                           .is_counted = i + 1 < stations->len && !term_is_outside(term),
                           .leeway = {at, at, true, true}};
        if (i < leeways->len)
            station.leeway = given_leeway(frame, stations, side, i, leeways->at[i]);
        if (written_is_of_tile(written))
            move_to_strand(&station, written, side);
        VEC_PUSH(list->of[side], station);
    }
}

void stations_list(Stations *stations, const WrittenCover *written, Real eps) {
    Frame frame;
    Leeways leeways[2] = {{0}, {0}};
    frame_init(&frame, written, eps);
    *stations =
        (Stations){.has_leeways = eps && leeways_find(leeways, &frame.cover, &frame.instance)};
    for (int side = 0; side < 2; side++) {
        list_side(stations, written, &frame, side, &leeways[side]);
        VEC_CLEAR(leeways[side]);
    }
    frame_clear(&frame);
}

void stations_clear(Stations *stations) {
    VEC_CLEAR(stations->of[SIDE_P]);
    VEC_CLEAR(stations->of[SIDE_Q]);
}
