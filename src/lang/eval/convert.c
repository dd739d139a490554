#include "lang/eval/convert.h"

#include "lang/eval/hints.h"
#include "lang/eval/limits.h"
#include "lang/measures/measure.h"

/* A count or an index is less than 2^60 in size, so that the sum or difference of two still fits
 * a word. That takes in every number of 18 digits, which is what the message promises. */
enum { INTEGER_BITS = 60, INTEGER_DIGITS = 18 };

enum { MAX_QUOTED_NUMBER_BYTES = 100 };

/* Arithmetic takes time in proportion to a number's length, and more than that once it is long. */
static size_t steps_of_number(size_t weight) {
    return weight / 4 + weight * weight / 50000;
}

bool number_result(Value *result, Program *program, Place place, Real number) {
    size_t weight = real_weight(number);
    if (weight > MAX_NUMBER_WEIGHT && !real_pool_fault(program->pool))
        return FAIL(program, place, "this number would take more than %d characters to write",
                    MAX_NUMBER_WEIGHT);
    /* A zero that took a long expression to make is replaced with the plain one. */
    *result = value_number(real_sign(number) != 0 ? number : real_int(program->pool, 0));
    return spend(program, place, steps_of_number(weight));
}

bool point_result(Value *result, Program *program, Place place, Point point) {
    Value x, y;
    if (!number_result(&x, program, place, point.x) || !number_result(&y, program, place, point.y))
        return false;
    *result = value_point((Point){x.number, y.number});
    return true;
}

bool convert_integer(slong *result, Program *program, Operand *operand) {
    if (!convert(program, operand, VALUE_NUMBER))
        return false;
    const slong too_large = WORD(1) << INTEGER_BITS;
    if (real_get_int(result, operand->value.number) && -too_large < *result && *result < too_large)
        return true;
    Text number = {0};
    value_format(&number, operand->value, 0);
    return FAIL(program, operand->place, "expected a whole number of at most %d digits, not %.*s",
                INTEGER_DIGITS, MAX_QUOTED_NUMBER_BYTES, intern(program, &number));
}

static bool expand_range(Program *program, Operand *operand) {
    Operand from = {operand->value.range[0], operand->place};
    Operand to = {operand->value.range[1], operand->place};
    slong first = 0, last = 0;
    if (!convert_integer(&first, program, &from) || !convert_integer(&last, program, &to))
        return false;
    size_t count = last < first ? 0 : (size_t)(last - first) + 1;
    if (count > MAX_VERTICES)
        return FAIL(program, operand->place, "this range has more than %d numbers", MAX_VERTICES);
    Value *items = arena_alloc(&program->arena, count, sizeof(Value));
    for (size_t i = 0; i < count; i++)
        items[i] = value_number(real_int(program->pool, first + (slong)i));
    operand->value = value_items(items, count);
    return spend(program, operand->place, count);
}

bool fail_for_no_cover(Program *program, Place place) {
    report_error(program, place, "this has no value: there is no such cover");
    program->failure.missing = "cover";
    return false;
}

bool fail_to_convert(Program *program, const Operand *operand, ValueKind kind) {
    ValueKind given = operand->value.kind;
    if (value_is_no_cover(operand->value))
        return fail_for_no_cover(program, operand->place);
    return FAIL(program, operand->place, "expected %s, but this is %s%s", value_kind_name(kind),
                value_kind_name(given), hint_for_kind(operand->value, kind));
}

bool convert(Program *program, Operand *operand, ValueKind kind) {
    Value *value = &operand->value;
    if (kind == VALUE_NUMBER && value->kind == VALUE_MEASURE)
        return measure_number(value, program, value->measure, operand->place);
    if (kind == VALUE_LIST && value->kind == VALUE_RANGE)
        return expand_range(program, operand);
    if (kind == VALUE_NUMBER && value->kind == VALUE_POSITION)
        *value = value_number(position_parameter(value->position));
    if (kind == VALUE_POINT && value->kind == VALUE_POSITION)
        *value = value_point(chain_point(curve_chain(value->on), value->position));
    if (kind == VALUE_CURVE && value_is_pointlike(value))
        *value = value_curve(program_curve(program, *value));
    if (value->kind == kind)
        return true;
    return fail_to_convert(program, operand, kind);
}

static bool find_point(Position *result, Program *program, const Curve *curve,
                       const Operand *operand) {
    Chain chain = curve_chain(curve);
    Point point = operand->value.point;
    Radius zero = radius_of(real_int(program->pool, 0));
    size_t passes = 0;
    for (size_t e = 0; e < chain_edge_count(chain); e++) {
        Segment edge = chain_edge(chain, e);
        if (segment_cmp_distance(edge, point, zero) > 0)
            continue;
        /* The edge before has counted the vertex that they share. */
        if (e > 0 && point_equal(edge.from, point))
            continue;
        *result = chain_position(chain, e, segment_nearest(edge, point));
        passes++;
    }
    const char *name = curve_name(curve, "the curve");
    if (passes == 0)
        return FAIL(program, operand->place, "this point is not on %s", name);
    if (passes > 1)
        return FAIL(program, operand->place,
                    "%s passes this point %zu times; give a parameter or a mark instead", name,
                    passes);
    return spend(program, operand->place, chain.len);
}

bool convert_position(Position *result, Program *program, const Curve *curve, Operand *operand) {
    const char *name = curve_name(curve, "the curve");
    if (operand->value.kind == VALUE_POINT)
        return find_point(result, program, curve, operand);
    if (operand->value.kind == VALUE_POSITION) {
        const Curve *other = operand->value.on;
        if (!chain_equal(curve_chain(curve), curve_chain(other)))
            return FAIL(program, operand->place, "this is a position on %s, not on %s",
                        curve_name(other, "another curve"), name);
        *result = operand->value.position;
        return true;
    }
    if (!convert(program, operand, VALUE_NUMBER))
        return false;
    if (!chain_locate(result, curve_chain(curve), operand->value.number))
        return FAIL(program, operand->place, "this is off %s, whose parameter runs from 0 to %zu",
                    name, curve->vertices.len - 1);
    return true;
}
