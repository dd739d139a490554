#include "lang/eval/motion.h"

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"

Motion motion_shift(Point shift) {
    RealPool *pool = real_pool(shift.x);
    return (Motion){.turn = {real_int(pool, 1), real_int(pool, 0)}, .shift = shift};
}

static bool move_point(Point *result, Program *program, Place place, Point point, const Motion *m) {
    RealScope scope = real_scope_open(program->pool);
    if (m->mirror)
        point.y = real_neg(point.y);
    point = point_keep(point_add(point_turn(point, m->turn), m->shift));
    real_scope_close(program->pool, scope);
    Value moved;
    if (!point_result(&moved, program, place, point))
        return false;
    *result = moved.point;
    return spend(program, place, 1);
}

bool move_curve(const Curve **curve, Program *program, Place place, const Motion *motion) {
    Chain chain = curve_chain(*curve);
    Curve *moved = curve_new(&program->arena, chain.at, chain.len);
    moved->marks = (*curve)->marks; /* no motion changes a parameter */
    *curve = moved;
    for (size_t v = 0; v < chain.len; v++)
        if (!move_point(&curve_vertices(moved)[v], program, place, chain.at[v], motion))
            return false;
    return true;
}

static Position reversed_position(Chain chain, Position position) {
    if (position_is_vertex(position))
        return chain_vertex(chain, chain.len - 1 - position.vertex);
    Real one = real_int(real_pool(position.fraction), 1);
    return (Position){chain.len - 2 - position.vertex, real_sub(one, position.fraction)};
}

static bool reverse_curve(const Curve **curve, Program *program, Place place) {
    Chain chain = curve_chain(*curve);
    Curve *reversed = curve_new(&program->arena, chain.at, chain.len);
    for (size_t v = 0; v < chain.len; v++)
        curve_vertices(reversed)[v] = chain.at[chain.len - 1 - v];
    for (size_t i = (*curve)->marks.len; i-- > 0;) {
        Mark mark = *curve_mark(*curve, i);
        curve_add_mark(&program->arena, reversed, mark.name,
                       reversed_position(chain, mark.position));
    }
    *curve = reversed;
    return spend(program, place, chain.len);
}

/* Applies a motion, or else a reversal, to every point and curve in a value, and to all that refers
 * to them. */
static bool transform(Value *value, Program *program, Place place, const Motion *motion);

static bool transform_list(Value *value, Program *program, Place place, const Motion *motion) {
    size_t count = value->list.len;
    Value *items = arena_copy(&program->arena, value->list.at, count, sizeof(Value));
    *value = value_items(items, count);
    for (size_t i = 0; i < count; i++)
        if (!transform(&items[i], program, place, motion))
            return false;
    return true;
}

static bool transform_record(Value *value, Program *program, Place place, const Motion *motion) {
    const Scope *old = value->record;
    value->record = scope_new(&program->arena, NULL);
    for (size_t i = 0; i < old->bindings.len; i++) {
        Binding part = *scope_binding(old, i);
        if (!transform(&part.value, program, place, motion))
            return false;
        scope_bind(value->record, &program->arena, part.name, part.defined, part.value);
    }
    return true;
}

/* The zones are positions, which no motion changes. */
static bool move_strands(WrittenCover *written, Program *program, Place place,
                         const Motion *motion) {
    CoverTerms *terms = arena_copy(&program->arena, written->terms, 1, sizeof *terms);
    written->terms = terms;
    for (int side = 0; side < 2; side++) {
        size_t count = terms->pieces[side].len;
        StrandPiece *pieces =
            arena_copy(&program->arena, terms->pieces[side].at, count, sizeof(StrandPiece));
        terms->pieces[side] = (Slice){.at = pieces, .len = count};
        for (size_t i = 0; i < count; i++)
            if (!move_curve(&pieces[i].curve, program, place, motion))
                return false;
    }
    return true;
}

static bool transform_cover(Value *value, Program *program, Place place, const Motion *motion) {
    WrittenCover *written = arena_copy(&program->arena, value->cover, 1, sizeof *written);
    value->cover = written;
    if (written->terms && !motion)
        return FAIL(program, place,
                    "a cover of a tile, or one under conditions, cannot be reversed");
    if (written_is_of_tile(written) && !move_strands(written, program, place, motion))
        return false;
    if (motion)
        return move_curve(&written->curves[SIDE_P], program, place, motion) &&
               move_curve(&written->curves[SIDE_Q], program, place, motion);
    for (int side = 0; side < 2; side++) {
        Positions *stations = &written->cover.stations[side];
        Position *reversed = arena_alloc(&program->arena, stations->len, sizeof(Position));
        for (size_t i = 0; i < stations->len; i++)
            reversed[stations->len - 1 - i] =
                reversed_position(curve_chain(written->curves[side]), stations->at[i]);
        stations->at = reversed;
        if (!reverse_curve(&written->curves[side], program, place))
            return false;
    }
    return true;
}

static bool transform_range(Value *value, Program *program, Place place, const Motion *motion) {
    Value from = value->range[0], to = value->range[1];
    if (!transform(&from, program, place, motion) || !transform(&to, program, place, motion))
        return false;
    /* A range between places must still run forward along its curve. */
    bool turns_round = !motion && value_is_pointlike(&from) && value_is_pointlike(&to);
    const Value ends[2] = {turns_round ? to : from, turns_round ? from : to};
    value->range = arena_copy(&program->arena, ends, 2, sizeof(Value));
    return true;
}

static bool transform_condition(Value *value, Program *program, Place place, const Motion *motion) {
    Condition *condition = arena_copy(&program->arena, value->condition, 1, sizeof *condition);
    value->condition = condition;
    return transform(&condition->where, program, place, motion);
}

static bool transform(Value *value, Program *program, Place place, const Motion *motion) {
    switch (value->kind) {
    case VALUE_POINT:
        return !motion || move_point(&value->point, program, place, value->point, motion);
    case VALUE_CURVE:
        return motion ? move_curve(&value->curve, program, place, motion)
                      : reverse_curve(&value->curve, program, place);
    case VALUE_POSITION:
        if (motion)
            return move_curve(&value->on, program, place, motion);
        value->position = reversed_position(curve_chain(value->on), value->position);
        return reverse_curve(&value->on, program, place);
    case VALUE_LIST:
        return enter(program, place) &&
               leave(program, transform_list(value, program, place, motion));
    case VALUE_RECORD:
        return enter(program, place) &&
               leave(program, transform_record(value, program, place, motion));
    case VALUE_RANGE:
        return enter(program, place) &&
               leave(program, transform_range(value, program, place, motion));
    case VALUE_CONDITION:
        return enter(program, place) &&
               leave(program, transform_condition(value, program, place, motion));
    case VALUE_COVER:
        return transform_cover(value, program, place, motion);
    default:
        return true;
    }
}

static bool is_shape(const Value *value) {
    return value_is_pointlike(value) || value->kind == VALUE_CURVE || value->kind == VALUE_LIST ||
           value->kind == VALUE_RECORD || value->kind == VALUE_COVER;
}

bool shape_move(Value *result, Program *program, Operand shape, const Motion *motion) {
    if (!is_shape(&shape.value))
        return fail_to_convert(program, &shape, VALUE_CURVE);
    *result = shape.value;
    return transform(result, program, shape.place, motion);
}

bool shape_reverse(Value *result, Program *program, Operand shape) {
    return shape_move(result, program, shape, NULL);
}
