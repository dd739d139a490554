/* Conditions on stations, and the questions that take them: stations() on two curves, and cost() on
 * the strands of a tile. */
#include "lang/builtins/builtin.h"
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
    return condition(result, call, 0);
}

static bool apply_red(Value *result, Call *call) {
    return condition(result, call, 1);
}

/* The strands of one colour end to end, with the zones that will become its terms. */
typedef struct {
    const Curve *whole;
    Indices offsets; /* of each strand's vertices */
    Zones zones;
} Joined;

static void add_zone(Joined *j, Position from, Position to, bool closed_from, bool closed_to,
                     uint8_t flag) {
    VEC_PUSH(j->zones, (Zone){from, to, closed_from, closed_to, flag});
}

static Position shifted(Position position, size_t offset) {
    position.vertex += offset;
    return position;
}

/* The edges that join the strands are outside, and hold no stations. */
static void join_strands(Joined *j, Program *program, Slice strands, int side, bool with_ports) {
    const Strand *all = strands.at;
    Curve *whole = NULL;
    for (size_t i = 0; i < strands.len; i++) {
        size_t offset = whole ? whole->vertices.len : 0;
        VEC_PUSH(j->offsets, offset);
        if (!all[i].curves[side])
            continue;
        Chain chain = curve_chain(all[i].curves[side]);
        Position start = chain_vertex(chain, offset), end = shifted(chain_end(chain), offset);
        if (whole) {
            slice_append(&whole->vertices, &program->arena, chain.at, chain.len, sizeof(Point));
            add_zone(j, chain_vertex(chain, offset - 1), start, false, false,
                     TERM_OUTSIDE | TERM_FORBIDDEN);
        } else {
            whole = curve_copy(&program->arena, all[i].curves[side]);
            whole->name = strands.len == 1 ? all[i].curves[side]->name : NULL;
        }
        if (!with_ports)
            continue;
        add_zone(j, start, start, true, true, TERM_FORCED);
        add_zone(j, end, end, true, true, TERM_FORCED);
        add_zone(j, start, shifted(all[i].cores[side].from, offset), true, false, TERM_OUTSIDE);
        add_zone(j, shifted(all[i].cores[side].to, offset), end, true, true, TERM_OUTSIDE);
    }
    j->whole = whole;
}

static bool lies_on(const Curve *curve, Value where) {
    Chain chain = curve_chain(curve);
    if (where.kind == VALUE_POSITION)
        return chain_equal(chain, curve_chain(where.on));
    return where.kind == VALUE_POINT &&
           point_equal(chain_point(chain, chain_nearest(chain, where.point)), where.point);
}

static bool locate(Position *result, Program *program, const Joined *j, Slice strands, int side,
                   Operand where) {
    const Strand *all = strands.at;
    size_t found = strands.len == 1, which = 0;
    for (size_t i = 0; strands.len > 1 && i < strands.len; i++)
        if (all[i].curves[side] && lies_on(all[i].curves[side], where.value) && ++found)
            which = i;
    if (found != 1)
        return FAIL(program, where.place, "expected a point or a position on exactly one strand");
    if (!convert_position(result, program, all[which].curves[side], &where))
        return false;
    result->vertex += j->offsets.at[which];
    return true;
}

static bool add_condition(Joined both[2], Program *program, Slice strands, Operand item) {
    if (!convert(program, &item, VALUE_CONDITION))
        return false;
    const Condition *c = item.value.condition;
    bool range = c->where.kind == VALUE_RANGE;
    if (range && c->wanted)
        return FAIL(program, c->place,
                    "a station can be forced at one place, or forbidden in a range");
    Position ends[2];
    for (int i = 0; i < 2; i++)
        if (!locate(&ends[i], program, &both[c->side], strands, c->side,
                    (Operand){range ? c->where.range[i] : c->where, c->place}))
            return false;
    if (position_cmp(ends[0], ends[1]) > 0)
        return FAIL(program, c->place, "this range ends before it starts");
    add_zone(&both[c->side], ends[0], ends[1], !range, !range,
             c->wanted ? TERM_FORCED : TERM_FORBIDDEN);
    return true;
}

static bool ask(Value *result, Call *call, Slice strands, bool with_ports, size_t eps_index) {
    Program *program = call->program;
    Radius eps;
    if (!call_radius(&eps, call, eps_index))
        return false;
    const Curve *curves[2];
    Joined both[2] = {{0}, {0}};
    Terms terms[2] = {{0}, {0}};
    for (int side = 0; side < 2; side++)
        join_strands(&both[side], program, strands, side, with_ports);
    const Operand *list = call->count > eps_index + 1 ? &call->args[eps_index + 1] : NULL;
    bool done = true;
    for (size_t i = 0; done && list && i < list->value.list.len; i++)
        done = add_condition(both, program, strands, operand_item(list, i));
    for (int side = 0; side < 2; side++) {
        Points vertices = {0};
        terms_apply(&vertices, &terms[side], curve_chain(both[side].whole), &both[side].zones);
        /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): some strand has each curve */
        bool uncut = vertices.len == both[side].whole->vertices.len;
        curves[side] =
            uncut ? both[side].whole : curve_new(&program->arena, vertices.at, vertices.len);
        VEC_CLEAR(vertices);
        VEC_CLEAR(both[side].offsets);
        VEC_CLEAR(both[side].zones);
    }
    done = done && pitches_measure(result, call, curves, eps.length, terms);
    VEC_CLEAR(terms[0]);
    VEC_CLEAR(terms[1]);
    return done;
}

static bool apply_stations(Value *result, Call *call) {
    Strand strand = {.curves = {call_curve(call, 0), call_curve(call, 1)}};
    return ask(result, call, (Slice){&strand, 1, NULL}, false, 2);
}

static bool apply_coverable(Value *result, Call *call) {
    return apply_stations(result, call) &&
           measure_has_value(result, call->program, result->measure);
}

static bool apply_cost(Value *result, Call *call) {
    Slice strands;
    return tile_strands(&strands, call->program, call->args) && ask(result, call, strands, true, 1);
}

const Builtin term_builtins[] = {
    {"blue", "v", "position or range", apply_blue},
    {"red", "v", "position or range", apply_red},
    {"stations", "ccn|l", "P, Q, eps[, conditions]", apply_stations},
    {"coverable", "ccn|l", "P, Q, eps[, conditions]", apply_coverable},
    {"cost", "vn|l", "strand or list of them, eps[, conditions]", apply_cost},
    {NULL, NULL, NULL, NULL},
};
