#include "lang/eval/join.h"

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/motion.h"

enum { COPIED_VERTICES_PER_STEP = 4 };

/* A record is a gadget, with a P and a Q that are joined side by side. Any other shape is one
 * curve, which stands on both sides. */
typedef struct {
    const Curve *curves[2];
    bool is_gadget;
} Pair;

static bool read_curve(const Curve **curve, Program *program, Operand shape) {
    if (!convert(program, &shape, VALUE_CURVE))
        return false;
    *curve = shape.value.curve;
    return true;
}

static bool read_pair(Pair *pair, Program *program, const Operand *shape) {
    pair->is_gadget = shape->value.kind == VALUE_RECORD;
    if (!pair->is_gadget) {
        if (!read_curve(&pair->curves[SIDE_P], program, *shape))
            return false;
        pair->curves[SIDE_Q] = pair->curves[SIDE_P];
        return true;
    }
    for (int side = 0; side < 2; side++) {
        const Binding *part = scope_own(shape->value.record, side_name(side));
        if (!part)
            return FAIL(program, shape->place,
                        "this gadget neither returns a curve nor defines both P and Q");
        if (!read_curve(&pair->curves[side], program, (Operand){part->value, shape->place}))
            return false;
    }
    return true;
}

/* How many of its curves go into its value. */
static int side_count(const Pair *pair) {
    return pair->is_gadget ? 2 : 1;
}

static Value value_of_pair(Program *program, const Pair *pair) {
    if (!pair->is_gadget)
        return value_curve(pair->curves[SIDE_P]);
    Scope *record = scope_new(&program->arena, NULL);
    /* A large instance makes so many of these that their spare room would count. */
    slice_reserve(&record->bindings, &program->arena, 2, sizeof(Binding));
    for (int side = 0; side < 2; side++)
        scope_bind(record, &program->arena, side_name(side), NULL, value_curve(pair->curves[side]));
    return value_record(record);
}

static Point first_point(const Curve *curve) {
    return curve_chain(curve).at[0];
}

static Point last_point(const Curve *curve) {
    return curve_chain(curve).at[curve->vertices.len - 1];
}

/* With `merge`, a point at which the one curve ends and the other starts becomes one vertex. */
static bool append(const Curve **left, Program *program, Place place, const Curve *right,
                   bool merge) {
    Chain more = curve_chain(right);
    Curve *joined = curve_copy(&program->arena, *left);
    bool do_meet = merge && point_equal(last_point(joined), first_point(right));
    size_t shared = do_meet ? 1 : 0;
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

/* first -- second */
static bool join_in_place(Pair *first, Program *program, Place place, const Pair *second) {
    for (int side = 0; side < side_count(first); side++)
        if (!append(&first->curves[side], program, place, second->curves[side], false))
            return false;
    return true;
}

/* first ++ vector. Each curve takes the step from its own end. */
static bool join_step(Pair *first, Program *program, Place place, const Curve *vector) {
    for (int side = 0; side < side_count(first); side++) {
        const Curve *step = vector;
        Motion motion = motion_shift(last_point(first->curves[side]));
        if (!move_curve(&step, program, place, &motion) ||
            !append(&first->curves[side], program, place, step, false))
            return false;
    }
    return true;
}

/* first ++ second. A gadget moves as one, so that its P starts where the P before it ends. */
static bool join_moved(Pair *first, Program *program, Place place, const Pair *second) {
    Motion motion = motion_shift(
        point_sub(last_point(first->curves[SIDE_P]), first_point(second->curves[SIDE_P])));
    for (int side = 0; side < side_count(first); side++) {
        const Curve *moved = second->curves[side];
        if (!move_curve(&moved, program, place, &motion) ||
            !append(&first->curves[side], program, place, moved, true))
            return false;
    }
    return true;
}

bool shape_join(Operand *left, Program *program, const Operand *right, JoinKind kind) {
    if (left->value.kind == VALUE_NUMBER)
        return FAIL(
            program, left->place,
            "'%s' joins points and curves, but this is a number; between signs, leave a space",
            kind == JOIN_RELATIVE ? "++" : "--");
    Pair first, second;
    if (!read_pair(&first, program, left) || !read_pair(&second, program, right))
        return false;
    first.is_gadget = first.is_gadget || second.is_gadget;
    bool joined;
    if (kind == JOIN_ABSOLUTE)
        joined = join_in_place(&first, program, right->place, &second);
    else if (value_is_pointlike(&right->value))
        joined = join_step(&first, program, right->place, second.curves[SIDE_P]);
    else
        joined = join_moved(&first, program, right->place, &second);
    if (joined)
        left->value = value_of_pair(program, &first);
    return joined;
}

bool shape_mark(Operand *shape, Program *program, const char *name) {
    Pair pair;
    if (!read_pair(&pair, program, shape))
        return false;
    for (int side = 0; side < side_count(&pair); side++) {
        Curve *marked = curve_copy(&program->arena, pair.curves[side]);
        curve_add_mark(&program->arena, marked, name, chain_end(curve_chain(marked)));
        pair.curves[side] = marked;
    }
    shape->value = value_of_pair(program, &pair);
    return true;
}
