#include "lang/eval/join.h"

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/motion.h"

enum { COPIED_VERTICES_PER_STEP = 4 };

/* The curves P and Q of a record. Any other curve is both. */
static bool shape_pair(const Curve *pair[2], Program *program, const Operand *shape) {
    for (int side = 0; side < 2; side++) {
        Operand part = *shape;
        if (part.value.kind == VALUE_RECORD) {
            const Binding *found = scope_own(part.value.record, side_name(side));
            if (!found)
                return FAIL(program, shape->place,
                            "this gadget neither returns a curve nor defines both P and Q");
            part.value = found->value;
        }
        if (side == 1 && shape->value.kind != VALUE_RECORD)
            part.value = value_curve(pair[0]);
        if (!convert(program, &part, VALUE_CURVE))
            return false;
        pair[side] = part.value.curve;
    }
    return true;
}

static Value make_pair(Program *program, const Curve *const pair[2], bool both) {
    if (!both)
        return value_curve(pair[0]);
    Scope *record = scope_new(&program->arena, NULL);
    scope_bind(record, &program->arena, "P", NULL, value_curve(pair[0]));
    scope_bind(record, &program->arena, "Q", NULL, value_curve(pair[1]));
    return value_record(record);
}

static bool append(const Curve **left, Program *program, Place place, const Curve *right,
                   bool merge) {
    Chain more = curve_chain(right);
    Curve *joined = curve_copy(&program->arena, *left);
    size_t shared =
        merge && point_equal(curve_chain(joined).at[joined->vertices.len - 1], more.at[0]);
    size_t offset = joined->vertices.len - shared;
    if (offset + more.len > MAX_VERTICES || joined->marks.len + right->marks.len > MAX_VERTICES)
        return FAIL(program, place, "this curve would have more than %d vertices or marks",
                    MAX_VERTICES);
    slice_append(&joined->vertices, &program->arena, more.at + shared, more.len - shared,
                 sizeof(Point));
    for (size_t i = 0; i < right->marks.len; i++) {
        Mark mark = *curve_mark(right, i);
        mark.position.vertex += offset;
        curve_add_mark(&program->arena, joined, mark.name, mark.position);
    }
    *left = joined;
    return spend(program, place, more.len / COPIED_VERTICES_PER_STEP + right->marks.len);
}

static Point last_point(const Curve *curve) {
    return curve_chain(curve).at[curve->vertices.len - 1];
}

bool shape_join(Operand *left, Program *program, Operand *right, bool relative) {
    if (left->value.kind == VALUE_NUMBER)
        return FAIL(
            program, left->place,
            "'%s' joins points and curves, but this is a number; between signs, leave a space",
            relative ? "++" : "--");
    bool both = left->value.kind == VALUE_RECORD || right->value.kind == VALUE_RECORD;
    bool vector = right->value.kind == VALUE_POINT || right->value.kind == VALUE_POSITION;
    const Curve *first[2], *second[2];
    if (!shape_pair(first, program, left) || !shape_pair(second, program, right))
        return false;
    /* A gadget moves as one, so that its P starts where the P before it ends. */
    Point gadget_shift = relative && !vector
                             ? point_sub(last_point(first[0]), curve_chain(second[0]).at[0])
                             : last_point(first[0]);
    for (int side = 0; side <= both; side++) {
        Motion motion = motion_shift(vector ? last_point(first[side]) : gadget_shift);
        if ((relative && !move_curve(&second[side], program, right->place, &motion)) ||
            !append(&first[side], program, right->place, second[side], relative && !vector))
            return false;
    }
    left->value = make_pair(program, first, both);
    return true;
}

bool shape_mark(Operand *shape, Program *program, const char *name) {
    const Curve *pair[2];
    if (!shape_pair(pair, program, shape))
        return false;
    bool both = shape->value.kind == VALUE_RECORD;
    for (int side = 0; side <= both; side++) {
        Curve *marked = curve_copy(&program->arena, pair[side]);
        curve_add_mark(&program->arena, marked, name, chain_end(curve_chain(marked)));
        pair[side] = marked;
    }
    shape->value = make_pair(program, pair, both);
    return true;
}
