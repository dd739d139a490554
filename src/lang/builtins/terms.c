/* Conditions on stations, and the questions that take them: stations() on two curves, and cost() on
 * the strands of a tile. */
#include "lang/builtins/terms.h"

#include <assert.h>

#include "lang/builtins/strands.h"
#include "lang/eval/convert.h"
#include "lang/eval/state.h"
#include "lang/measures/measure.h"
#include "lang/measures/pitches.h"

static bool condition(Value *result, const Call *call, int side) {
    Condition made = {
        .side = side, .wanted = true, .where = call->args[0].value, .place = call->args[0].place};
    *result = (Value){.kind = VALUE_CONDITION,
                      .condition = arena_copy(&call->program->arena, &made, 1, sizeof made)};
    return true;
}

static bool apply_blue(Value *result, Call *call) {
    return condition(result, call, SIDE_P);
}

static bool apply_red(Value *result, Call *call) {
    return condition(result, call, SIDE_Q);
}

/* The strands of one colour end to end, with the zones that will become its terms. So a tile is put
 * to the same search as two whole curves are. */
typedef struct {
    Slice strands;
    int side;
    Curve *whole;
    Indices offsets; /* of each strand's vertices */
    Zones zones;
} Joined;

static void add_closed_zone(Joined *j, Position from, Position to, uint8_t flag) {
    VEC_PUSH(j->zones,
             (Zone){.from = from, .to = to, .closed_from = true, .closed_to = true, .flag = flag});
}

static void add_open_zone(Joined *j, Position from, Position to, uint8_t flag) {
    VEC_PUSH(j->zones, (Zone){.from = from, .to = to, .flag = flag});
}

static Position shifted(Position position, size_t offset) {
    position.vertex += offset;
    return position;
}

/* A strand has a station at each end, and what lies before and after its core is outside. */
static void add_ports(Joined *j, Chain chain, Stretch core, size_t offset) {
    Position start = shifted(chain_vertex(chain, 0), offset),
             end = shifted(chain_end(chain), offset);
    add_closed_zone(j, start, start, TERM_FORCED);
    add_closed_zone(j, end, end, TERM_FORCED);
    VEC_PUSH(j->zones, (Zone){.from = start,
                              .to = shifted(core.from, offset),
                              .closed_from = true,
                              .flag = TERM_OUTSIDE});
    add_closed_zone(j, shifted(core.to, offset), end, TERM_OUTSIDE);
}

static void append_strand(Joined *j, Arena *arena, const Curve *curve) {
    if (!j->whole) {
        j->whole = curve_copy(arena, curve);
        j->whole->name = j->strands.len == 1 ? curve->name : NULL;
        return;
    }
    size_t offset = j->whole->vertices.len;
    slice_append(&j->whole->vertices, arena, curve->vertices.at, curve->vertices.len,
                 sizeof(Point));
    /* The edge that joins two strands is outside, and holds no stations. */
    Chain chain = curve_chain(j->whole);
    add_open_zone(j, chain_vertex(chain, offset - 1), chain_vertex(chain, offset),
                  TERM_OUTSIDE | TERM_FORBIDDEN | TERM_GAP);
    for (size_t i = 0; i < curve->marks.len; i++) {
        const Mark *mark = curve_mark(curve, i);
        curve_add_mark(arena, j->whole, mark->name, shifted(mark->position, offset));
    }
}

static Joined join_strands(Arena *arena, Slice strands, int side, bool with_ports) {
    Joined j = {.strands = strands, .side = side};
    for (size_t i = 0; i < strands.len; i++) {
        const Strand *strand = strand_at(strands, i);
        size_t offset = j.whole ? j.whole->vertices.len : 0;
        VEC_PUSH(j.offsets, offset);
        if (!strand->curves[side])
            continue;
        append_strand(&j, arena, strand->curves[side]);
        if (with_ports)
            add_ports(&j, curve_chain(strand->curves[side]), strand->cores[side], offset);
    }
    assert(j.whole);
    return j;
}

static bool lies_on(const Curve *curve, Value where) {
    Chain chain = curve_chain(curve);
    if (where.kind == VALUE_POSITION)
        return chain_equal(chain, curve_chain(where.on));
    return where.kind == VALUE_POINT &&
           point_equal(chain_point(chain, chain_nearest(chain, where.point)), where.point);
}

/* The one strand that a place is on, or NONE. A lone strand needs no search, and so also takes a
 * plain parameter. */
static size_t find_strand(const Joined *j, Value where) {
    if (j->strands.len == 1)
        return 0;
    size_t found = 0, last = NONE;
    for (size_t i = 0; i < j->strands.len; i++) {
        const Curve *curve = strand_at(j->strands, i)->curves[j->side];
        if (curve && lies_on(curve, where)) {
            found++;
            last = i;
        }
    }
    return found == 1 ? last : NONE;
}

static bool locate(Position *result, Program *program, const Joined *j, Operand where) {
    size_t which = find_strand(j, where.value);
    if (which == NONE)
        return FAIL(program, where.place, "expected a point or a position on exactly one strand");
    if (!convert_position(result, program, strand_at(j->strands, which)->curves[j->side], &where))
        return false;
    *result = shifted(*result, j->offsets.at[which]);
    return true;
}

static bool add_condition(Joined both[2], Program *program, Operand item) {
    if (!convert(program, &item, VALUE_CONDITION))
        return false;
    const Condition *c = item.value.condition;
    Joined *j = &both[c->side];
    bool is_range = c->where.kind == VALUE_RANGE;
    if (is_range && c->wanted)
        return FAIL(program, c->place,
                    "a station can be forced at one place, or forbidden in a range");
    Position ends[2];
    for (int i = 0; i < 2; i++) {
        Operand end = {is_range ? c->where.range[i] : c->where, c->place};
        if (!locate(&ends[i], program, j, end))
            return false;
    }
    if (position_cmp(ends[0], ends[1]) > 0)
        return FAIL(program, c->place, "this range ends before it starts");
    if (is_range)
        add_open_zone(j, ends[0], ends[1], TERM_FORBIDDEN);
    else
        add_closed_zone(j, ends[0], ends[1], c->wanted ? TERM_FORCED : TERM_FORBIDDEN);
    return true;
}

/* The list is an optional argument. */
static bool add_conditions(Joined both[2], const Call *call, size_t index) {
    if (index >= call->count)
        return true;
    for (size_t i = 0; i < call_list(call, index).len; i++)
        if (!add_condition(both, call->program, operand_item(&call->args[index], i)))
            return false;
    return true;
}

/* `cut` is the joined curve with a vertex at each end of a zone. Drawings show its marks. */
static void carry_marks(Curve *cut, Arena *arena, const Joined *j) {
    Chain whole = curve_chain(j->whole), chain = curve_chain(cut);
    Positions cuts = {0};
    terms_list_cuts(&cuts, whole, &j->zones);
    assert(cuts.len == chain.len);
    for (size_t i = 0; i < j->whole->marks.len; i++) {
        const Mark *mark = curve_mark(j->whole, i);
        size_t vertex = positions_find(&cuts, mark->position);
        Position position = chain_vertex(chain, vertex);
        if (position_cmp(cuts.at[vertex], mark->position) != 0)
            position = chain_nearest_on_edge(chain, vertex, chain_point(whole, mark->position));
        curve_add_mark(arena, cut, mark->name, position);
    }
    VEC_CLEAR(cuts);
}

/* The joined curve with a vertex at each end of a zone. If none is new, it keeps its name. */
static const Curve *apply_zones(Terms *terms, Arena *arena, const Joined *j) {
    Chain chain = curve_chain(j->whole);
    Points vertices = {0};
    terms_apply(&vertices, terms, chain, &j->zones);
    Curve *curve = j->whole;
    if (vertices.len != chain.len) {
        curve = curve_new(arena, vertices.at, vertices.len);
        carry_marks(curve, arena, j);
    }
    VEC_CLEAR(vertices);
    return curve;
}

static Slice list_pieces(Arena *arena, const Joined *j) {
    Slice pieces = {0};
    for (size_t i = 0; i < j->strands.len; i++) {
        StrandPiece piece = {strand_at(j->strands, i)->curves[j->side], i, j->offsets.at[i]};
        if (piece.curve)
            slice_append(&pieces, arena, &piece, 1, sizeof piece);
    }
    return pieces;
}

/* What a cover that the search finds must remember, to be shown on the user's own curves. */
static WrittenCover blank_cover(Arena *arena, const Joined both[2], bool is_tile) {
    WrittenCover blank = {.curves = {both[SIDE_P].whole, both[SIDE_Q].whole}};
    if (both[SIDE_P].zones.len == 0 && both[SIDE_Q].zones.len == 0)
        return blank;
    CoverTerms *terms = arena_alloc(arena, 1, sizeof *terms);
    for (int side = 0; side < 2; side++) {
        const Zones *zones = &both[side].zones;
        terms->zones[side] = (Zones){.at = arena_copy(arena, zones->at, zones->len, sizeof(Zone)),
                                     .len = zones->len};
        if (is_tile)
            terms->pieces[side] = list_pieces(arena, &both[side]);
    }
    blank.terms = terms;
    return blank;
}

/* Makes the measure of the strands' pitches. The conditions follow eps among the arguments. */
static bool ask(Value *result, Call *call, Slice strands, bool with_ports, size_t eps_index) {
    Arena *arena = &call->program->arena;
    Radius eps;
    if (!call_radius(&eps, call, eps_index))
        return false;
    Joined both[2];
    for (int side = 0; side < 2; side++)
        both[side] = join_strands(arena, strands, side, with_ports);
    Terms terms[2] = {{0}, {0}};
    bool done = add_conditions(both, call, eps_index + 1);
    if (done) {
        const Curve *curves[2];
        for (int side = 0; side < 2; side++)
            curves[side] = apply_zones(&terms[side], arena, &both[side]);
        WrittenCover blank = blank_cover(arena, both, with_ports);
        done = pitches_measure(result, call, curves, eps.length, terms, &blank);
    }
    for (int side = 0; side < 2; side++) {
        VEC_CLEAR(both[side].offsets);
        VEC_CLEAR(both[side].zones);
        VEC_CLEAR(terms[side]);
    }
    return done;
}

static bool apply_stations(Value *result, Call *call) {
    Strand strand = {.curves = {call_curve(call, 0), call_curve(call, 1)}};
    return ask(result, call, (Slice){.at = &strand, .len = 1}, false, 2);
}

static bool apply_coverable(Value *result, Call *call) {
    return apply_stations(result, call) &&
           measure_has_value(result, call->program, result->measure);
}

static bool apply_cost(Value *result, Call *call) {
    Slice strands;
    return tile_strands(&strands, call->program, call->args) && ask(result, call, strands, true, 1);
}

bool terms_count(Value *result, Call *call) {
    static const Builtin of_curves = {"least_cover", "ccn|l", "P, Q, eps[, conditions]",
                                      apply_stations};
    static const Builtin of_tile = {"least_cover", "vn|l", "tile, eps[, conditions]", apply_cost};
    ValueKind second = call->args[1].value.kind;
    bool is_tile = second == VALUE_NUMBER || second == VALUE_MEASURE;
    return call_builtin(result, call, is_tile ? &of_tile : &of_curves);
}

const Builtin term_builtins[] = {
    {"blue", "v", "position or range", apply_blue},
    {"red", "v", "position or range", apply_red},
    {"stations", "ccn|l", "P, Q, eps[, conditions]", apply_stations},
    {"coverable", "ccn|l", "P, Q, eps[, conditions]", apply_coverable},
    {"cost", "vn|l", "strand or list of them, eps[, conditions]", apply_cost},
    {NULL, NULL, NULL, NULL},
};
