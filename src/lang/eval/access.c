#include "lang/eval/access.h"

#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/hints.h"
#include "lang/eval/limits.h"

/* Gives `part`, which runs from `from` to `to` on the curve, the marks that lie there. */
static void inherit_marks(Curve *part, Arena *arena, const Curve *curve, Position from,
                          Position to) {
    Chain chain = curve_chain(part);
    for (size_t i = 0; i < curve->marks.len; i++) {
        const Mark *mark = curve_mark(curve, i);
        if (position_cmp(mark->position, from) < 0 || position_cmp(mark->position, to) > 0)
            continue;
        /* The first and last edges are shorter now, so the fraction is found again. */
        size_t edge = mark->position.vertex - from.vertex;
        Point point = chain_point(curve_chain(curve), mark->position);
        Real fraction = segment_nearest(chain_edge(chain, edge), point);
        curve_add_mark(arena, part, mark->name, chain_position(chain, edge, fraction));
    }
}

static bool subcurve(Value *result, Program *program, const Curve *curve, const Operand *range) {
    Operand first = {range->value.range[0], range->place};
    Operand last = {range->value.range[1], range->place};
    Position from, to;
    if (!convert_position(&from, program, curve, &first) ||
        !convert_position(&to, program, curve, &last))
        return false;
    if (position_cmp(from, to) > 0)
        return FAIL(program, range->place,
                    "this part ends before it starts; use reverse() to go back");
    Points vertices = {0};
    chain_part(&vertices, curve_chain(curve), from, to);
    Curve *part = curve_new(&program->arena, vertices.at, vertices.len);
    VEC_CLEAR(vertices);
    inherit_marks(part, &program->arena, curve, from, to);
    *result = value_curve(part);
    return spend(program, range->place, part->vertices.len + curve->marks.len);
}

/* Every curve has a start and an end, unless a mark of its own takes the name. */
static bool find_end(Position *result, Chain chain, const char *name) {
    if (strcmp(name, "start") == 0)
        *result = chain_vertex(chain, 0);
    else if (strcmp(name, "end") == 0)
        *result = chain_end(chain);
    else
        return false;
    return true;
}

static bool curve_field(Value *result, Program *program, const Curve *curve, const char *name,
                        Place place) {
    Position position = {0};
    size_t found = curve_find_mark(&position, curve, name);
    if (found > 1)
        return FAIL(program, place, "%zu marks are named '%s'; pick one with marks(%s, \"%s\")[0]",
                    found, name, curve_name(curve, "curve"), name);
    if (found == 0 && !find_end(&position, curve_chain(curve), name))
        return FAIL(program, place, "%s has no mark '%s'%s", curve_name(curve, "the curve"), name,
                    hint_for_part(program, value_curve(curve), name));
    *result = value_position(curve, position);
    return spend(program, place, curve->marks.len / TRIFLES_PER_STEP);
}

bool access_index(Value *result, Program *program, Operand *whole, Operand *index) {
    if (whole->value.kind == VALUE_CURVE) {
        const Curve *curve = whole->value.curve;
        if (index->value.kind == VALUE_RANGE)
            return subcurve(result, program, curve, index);
        if (index->value.kind == VALUE_STRING)
            return curve_field(result, program, curve, index->value.string, index->place);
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

/* A tile's stations are positions on their own strands. */
static bool list_stations(Value *result, Program *program, const WrittenCover *written, int side,
                          Place place) {
    const Positions *stations = &written->cover.stations[side];
    Value *items = arena_alloc(&program->arena, stations->len, sizeof(Value));
    for (size_t i = 0; i < stations->len; i++) {
        items[i] = value_position(written->curves[side], stations->at[i]);
        if (!written_is_of_tile(written))
            continue;
        const StrandPiece *piece = written_piece(written, side, stations->at[i]);
        items[i].on = piece->curve;
        items[i].position.vertex -= piece->offset;
    }
    *result = value_items(items, stations->len);
    return spend(program, place, stations->len);
}

bool access_field(Value *result, Program *program, Operand *whole, const Syntax *name) {
    Value value = whole->value;
    if (value.kind == VALUE_CURVE)
        return curve_field(result, program, value.curve, name->text, name->place);
    if (value_is_no_cover(value))
        return fail_for_no_cover(program, whole->place);
    for (int side = 0; value.kind == VALUE_COVER && side < 2; side++)
        if (strcmp(name->text, written_side_name(side)) == 0)
            return list_stations(result, program, value.cover, side, name->place);
    const Binding *part = value.kind == VALUE_RECORD ? scope_own(value.record, name->text) : NULL;
    bool is_x = strcmp(name->text, "x") == 0, is_y = strcmp(name->text, "y") == 0;
    if (part) {
        *result = part->value;
    } else if (value.kind == VALUE_POSITION && strcmp(name->text, "t") == 0) {
        *result = value_number(position_parameter(value.position));
    } else if ((is_x || is_y) && value_is_pointlike(&value)) {
        if (!convert(program, whole, VALUE_POINT))
            return false;
        *result = value_number(is_x ? whole->value.point.x : whole->value.point.y);
    } else {
        return FAIL(program, name->place, "this is %s with no part '%s'%s",
                    value_kind_name(value.kind), name->text,
                    hint_for_part(program, value, name->text));
    }
    return true;
}
