#include "lang/eval/access.h"

#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"

static bool subcurve(Value *result, Program *program, const Curve *curve, const Operand *range) {
    Position ends[2];
    for (int i = 0; i < 2; i++)
        if (!convert_position(&ends[i], program, curve,
                              &(Operand){range->value.range[i], range->place}))
            return false;
    if (position_cmp(ends[0], ends[1]) > 0)
        return FAIL(program, range->place,
                    "this part ends before it starts; use reverse() to go back");
    Points part = {0};
    chain_part(&part, curve_chain(curve), ends[0], ends[1]);
    Curve *sub = curve_new(&program->arena, part.at, part.len);
    VEC_CLEAR(part);
    for (size_t i = 0; i < curve->marks.len; i++) {
        Mark mark = *curve_mark(curve, i);
        if (position_cmp(mark.position, ends[0]) < 0 || position_cmp(mark.position, ends[1]) > 0)
            continue;
        /* The first and last edges are shorter now, so the fraction is found again. */
        size_t edge = mark.position.vertex - ends[0].vertex;
        Real fraction = segment_nearest(chain_edge(curve_chain(sub), edge),
                                        chain_point(curve_chain(curve), mark.position));
        curve_add_mark(&program->arena, sub, mark.name,
                       chain_position(curve_chain(sub), edge, fraction));
    }
    *result = value_curve(sub);
    return spend(program, range->place, sub->vertices.len + curve->marks.len);
}

bool access_index(Value *result, Program *program, Operand *whole, Operand *index) {
    if (whole->value.kind == VALUE_CURVE) {
        const Curve *curve = whole->value.curve;
        if (index->value.kind == VALUE_RANGE)
            return subcurve(result, program, curve, index);
        *result = (Value){.kind = VALUE_POSITION, .on = curve};
        return convert_position(&result->position, program, curve, index);
    }
    slong i = 0;
    if (!convert(program, whole, VALUE_LIST) || !convert_integer(&i, program, index))
        return false;
    if (i < 0 || (size_t)i >= whole->value.list.len)
        return FAIL(program, index->place, "there is no item %ld: the list has %zu, counted from 0",
                    (long)i, whole->value.list.len);
    *result = list_item(whole->value.list, (size_t)i);
    return true;
}

static bool curve_field(Value *result, Program *program, const Curve *curve, const Syntax *name) {
    Chain chain = curve_chain(curve);
    size_t found = 0;
    for (size_t i = 0; i < curve->marks.len; i++) {
        const Mark *mark = curve_mark(curve, i);
        if (strcmp(mark->name, name->text) == 0 && found++ == 0)
            *result = value_position(curve, mark->position);
    }
    if (found > 1)
        return FAIL(program, name->place,
                    "%zu marks are named '%s'; pick one with marks(%s, \"%s\")[0]", found,
                    name->text, curve_name(curve, "curve"), name->text);
    if (found == 0 && strcmp(name->text, "start") == 0)
        *result = value_position(curve, chain_vertex(chain, 0));
    else if (found == 0 && strcmp(name->text, "end") == 0)
        *result = value_position(curve, chain_end(chain));
    else if (found == 0)
        return FAIL(program, name->place, "%s has no mark '%s'", curve_name(curve, "the curve"),
                    name->text);
    return spend(program, name->place, curve->marks.len / TRIFLES_PER_STEP);
}

bool access_field(Value *result, Program *program, Operand *whole, const Syntax *name) {
    Value value = whole->value;
    if (value.kind == VALUE_CURVE)
        return curve_field(result, program, value.curve, name);
    const Binding *part = value.kind == VALUE_RECORD ? scope_own(value.record, name->text) : NULL;
    bool x = strcmp(name->text, "x") == 0, y = strcmp(name->text, "y") == 0;
    if (part) {
        *result = part->value;
    } else if (value.kind == VALUE_POSITION && strcmp(name->text, "t") == 0) {
        *result = value_number(position_parameter(value.position));
    } else if ((x || y) && (value.kind == VALUE_POINT || value.kind == VALUE_POSITION)) {
        if (!convert(program, whole, VALUE_POINT))
            return false;
        *result = value_number(x ? whole->value.point.x : whole->value.point.y);
    } else {
        return FAIL(program, name->place, "this is %s with no part '%s'",
                    value_kind_name(value.kind), name->text);
    }
    return true;
}
