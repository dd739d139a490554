/* Built-in functions of points and curves. */
#include <string.h>

#include "lang/builtins/builtin.h"
#include "lang/builtins/numbers.h"
#include "lang/eval/convert.h"
#include "lang/eval/join.h"
#include "lang/eval/limits.h"
#include "lang/eval/motion.h"
#include "lang/eval/state.h"

/* An argument that is left out is the origin. */
static Point point_at(const Call *call, size_t i) {
    Real zero = real_int(call->program->pool, 0);
    return i < call->count ? call_point(call, i) : (Point){zero, zero};
}

static bool apply_dot(Value *result, Call *call) {
    return call_give(result, call, point_dot(point_at(call, 0), point_at(call, 1)));
}

static bool apply_cross(Value *result, Call *call) {
    return call_give(result, call, point_cross(point_at(call, 0), point_at(call, 1)));
}

static bool apply_distance(Value *result, Call *call) {
    return call_give(result, call,
                     real_sqrt(point_distance_squared(point_at(call, 0), point_at(call, 1))));
}

static bool apply_direction(Value *result, Call *call) {
    result->kind = VALUE_POINT;
    return unit_at_angle(&result->point, call->program, call->args);
}

static bool apply_length(Value *result, Call *call) {
    if (call->args[0].value.kind == VALUE_POINT)
        return apply_distance(result, call);
    if (!convert(call->program, call->args, VALUE_CURVE))
        return false;
    Chain chain = call_chain(call, 0);
    *result = value_number(real_int(call->program->pool, 0));
    for (size_t e = 0; e + 1 < chain.len; e++) {
        RealScope scope = real_scope_open(call->program->pool);
        Real total =
            real_add(result->number, real_sqrt(segment_length_squared(chain_edge(chain, e))));
        if (!call_give(result, call, real_scope_return(scope, total)))
            return false;
    }
    return true;
}

static bool apply_along(Value *result, Call *call) {
    const Curve *curve = call_curve(call, 0);
    Chain chain = curve_chain(curve);
    Value left = call->args[1].value;
    *result = value_position(curve, chain_vertex(chain, 0));
    for (size_t e = 0; e + 1 < chain.len && real_sign(left.number) > 0; e++) {
        Real length = real_sqrt(segment_length_squared(chain_edge(chain, e)));
        if (real_cmp(left.number, length) <= 0) {
            result->position = chain_position(chain, e, real_div(left.number, length));
            return true;
        }
        if (!call_give(&left, call, real_sub(left.number, length)))
            return false;
    }
    if (real_sign(left.number) != 0)
        return FAIL(call->program, call->args[1].place,
                    "this is not between 0 and the length of %s", curve_name(curve, "the curve"));
    return true;
}

static bool apply_nearest(Value *result, Call *call) {
    const Curve *curve = call_curve(call, 0);
    *result = value_position(curve, chain_nearest(curve_chain(curve), point_at(call, 1)));
    return spend(call->program, call->place, STEPS_TO_MEASURE * curve->vertices.len);
}

static bool apply_vertices(Value *result, Call *call) {
    Chain chain = call_chain(call, 0);
    Value *items = arena_alloc(&call->program->arena, chain.len, sizeof(Value));
    for (size_t v = 0; v < chain.len; v++)
        items[v] = value_point(chain.at[v]);
    *result = value_items(items, chain.len);
    return spend(call->program, call->place, chain.len);
}

static bool apply_marks(Value *result, Call *call) {
    const Curve *curve = call_curve(call, 0);
    *result = value_items(NULL, 0);
    for (size_t i = 0; i < curve->marks.len; i++) {
        const Mark *mark = curve_mark(curve, i);
        Value position = value_position(curve, mark->position);
        if (strcmp(mark->name, call_string(call, 1)) == 0)
            list_append(&result->list, &call->program->arena, position);
    }
    return spend(call->program, call->place, curve->marks.len);
}

static bool apply_mark(Value *result, Call *call) {
    const Curve *curve = call_curve(call, 0);
    Position position;
    if (!convert_position(&position, call->program, curve, &call->args[2]))
        return false;
    Curve *marked = curve_copy(&call->program->arena, curve);
    curve_add_mark(&call->program->arena, marked, call_string(call, 1), position);
    *result = value_curve(marked);
    return true;
}

static bool apply_join(Value *result, Call *call) {
    Slice list = call_list(call, 0);
    if (list.len == 0)
        return FAIL(call->program, call->args[0].place, "a curve needs at least one point");
    Operand whole = operand_item(&call->args[0], 0);
    if (whole.value.kind != VALUE_RECORD && !convert(call->program, &whole, VALUE_CURVE))
        return false;
    for (size_t i = 1; i < list.len; i++) {
        Operand next = operand_item(&call->args[0], i);
        if (!shape_join(&whole, call->program, &next, JOIN_ABSOLUTE))
            return false;
    }
    *result = whole.value;
    return true;
}

static bool apply_repeat(Value *result, Call *call) {
    slong times = 0;
    if (!convert_integer(&times, call->program, &call->args[1]))
        return false;
    if (times < 0)
        return FAIL(call->program, call->args[1].place, "this cannot be negative");
    Operand whole = call_origin(call);
    for (slong i = 0; i < times; i++)
        if (!shape_join(&whole, call->program, &call->args[0], JOIN_RELATIVE))
            return false;
    *result = whole.value;
    return true;
}

static bool apply_reverse(Value *result, Call *call) {
    Operand *shape = call->args;
    if (!value_is_listlike(&shape->value))
        return shape_reverse(result, call->program, *shape);
    if (!convert(call->program, shape, VALUE_LIST))
        return false;
    *result = value_items(NULL, 0);
    for (size_t i = shape->value.list.len; i-- > 0;)
        list_append(&result->list, &call->program->arena, list_item(shape->value.list, i));
    return spend(call->program, call->place, result->list.len);
}

static bool apply_translate(Value *result, Call *call) {
    Motion motion = motion_shift(point_at(call, 1));
    return shape_move(result, call->program, call->args[0], &motion);
}

/* Moves the first argument by the motion that leaves `fixed` where it is. The shift of the motion
 * that is given does not matter. */
static bool move_about(Value *result, const Call *call, Motion motion, Point fixed) {
    Point mirrored = {fixed.x, motion.mirror ? real_neg(fixed.y) : fixed.y};
    motion.shift = point_sub(fixed, point_turn(mirrored, motion.turn));
    return shape_move(result, call->program, call->args[0], &motion);
}

/* The unit vector of a direction, or of a number of degrees. */
static bool read_turn(Point *turn, Program *program, Operand *angle) {
    if (angle->value.kind != VALUE_POINT)
        return convert(program, angle, VALUE_NUMBER) && unit_at_angle(turn, program, angle);
    Point direction = angle->value.point;
    Real length = real_sqrt(point_dot(direction, direction));
    if (real_sign(length) == 0)
        return FAIL(program, angle->place, "(0, 0) has no direction to rotate to");
    *turn = (Point){real_div(direction.x, length), real_div(direction.y, length)};
    return true;
}

static bool apply_rotate(Value *result, Call *call) {
    Point turn;
    return read_turn(&turn, call->program, &call->args[1]) &&
           move_about(result, call, (Motion){.turn = turn}, point_at(call, 2));
}

static bool apply_scale(Value *result, Call *call) {
    Point turn = {call_number(call, 1), real_int(call->program->pool, 0)};
    return move_about(result, call, (Motion){.turn = turn}, point_at(call, 2));
}

static bool apply_reflect(Value *result, Call *call) {
    Point d = point_sub(point_at(call, 2), point_at(call, 1));
    Real squared = point_dot(d, d);
    if (real_sign(squared) == 0)
        return FAIL(call->program, call->place, "the mirror needs two different points");
    /* A reflection in the x-axis, then a turn by twice the angle of d, is a reflection in d. */
    Point turn = point_scale(point_turn(d, d), real_div(real_int(call->program->pool, 1), squared));
    return move_about(result, call, (Motion){.turn = turn, .mirror = true}, point_at(call, 1));
}

const Builtin shape_builtins[] = {
    {"dot", "pp", "vector, vector", apply_dot},
    {"cross", "pp", "vector, vector", apply_cross},
    {"distance", "pp", "point, point", apply_distance},
    {"direction", "n", "degrees", apply_direction},
    {"length", "v", "curve or vector", apply_length},
    {"along", "cn", "curve, length", apply_along},
    {"nearest", "cp", "curve, point", apply_nearest},
    {"vertices", "c", "curve", apply_vertices},
    {"marks", "cs", "curve, \"name\"", apply_marks},
    {"mark", "csv", "curve, \"name\", position", apply_mark},
    {"join", "l", "list", apply_join},
    {"repeat", "vn", "step or curve, times", apply_repeat},
    {"reverse", "v", "curve or list", apply_reverse},
    {"translate", "vp", "shape, vector", apply_translate},
    {"rotate", "vv|p", "shape, degrees or direction[, centre]", apply_rotate},
    {"scale", "vn|p", "shape, factor[, centre]", apply_scale},
    {"reflect", "vpp", "shape, point, point", apply_reflect},
    {NULL, NULL, NULL, NULL},
};
