#include "lang/eval/compare.h"

#include <assert.h>
#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/show.h"
#include "lang/measures/measure.h"
#include "lang/proof/facts.h"

enum { MAX_SHOWN_BYTES = 400 }; /* of each side in a reason, after which it is cut short */

Relation relation_of(SyntaxKind kind) {
    static const Relation relations[] = {
        [SYNTAX_EQ] = RELATION_EQ, [SYNTAX_NE] = RELATION_NE, [SYNTAX_LT] = RELATION_LT,
        [SYNTAX_LE] = RELATION_LE, [SYNTAX_GT] = RELATION_GT, [SYNTAX_GE] = RELATION_GE};
    assert(kind >= SYNTAX_EQ && kind <= SYNTAX_GE);
    return relations[kind];
}

/* The kind as which two values are compared. */
static ValueKind common_kind(ValueKind a, ValueKind b) {
    static const ValueKind preferred[] = {VALUE_CURVE, VALUE_POINT, VALUE_NUMBER};
    for (size_t i = 0; i < COUNT_OF(preferred); i++)
        if (a == preferred[i] || b == preferred[i])
            return preferred[i];
    if (a == VALUE_POSITION)
        return VALUE_POINT;
    return a == VALUE_RANGE ? VALUE_LIST : a;
}

static bool equal(bool *result, Program *program, Operand *left, Operand *right);

static bool equal_lists(bool *result, Program *program, const Operand *left, const Operand *right) {
    size_t count = left->value.list.len;
    *result = count == right->value.list.len;
    for (size_t i = 0; *result && i < count; i++) {
        Operand x = operand_item(left, i), y = operand_item(right, i);
        if (!enter(program, left->place) || !leave(program, equal(result, program, &x, &y)))
            return false;
    }
    return true;
}

static bool has_measure(const Operand *left, const Operand *right) {
    return left->value.kind == VALUE_MEASURE || right->value.kind == VALUE_MEASURE;
}

/* Of two measures, the right one is worked out. */
static bool compare_measure(Value *result, Program *program, Relation relation, Operand *left,
                            Operand *right) {
    if (left->value.kind != VALUE_MEASURE)
        return compare_measure(result, program, relation_mirrored(relation), right, left);
    if (right->value.kind == VALUE_MEASURE &&
        !measure_value(&right->value, program, right->value.measure, right->place))
        return false;
    if (is_no_value(right->value))
        return measure_compare(result, program, left->value.measure, relation, NULL);
    return convert(program, right, VALUE_NUMBER) &&
           measure_compare(result, program, left->value.measure, relation, right->value.number);
}

static bool equal_truths(bool *result, Program *program, const Operand *left,
                         const Operand *right) {
    bool a = false, b = false;
    bool are_known = use_truth(&a, program, left->value, left->place) &&
                     use_truth(&b, program, right->value, right->place);
    *result = a == b;
    return are_known;
}

static bool equal(bool *result, Program *program, Operand *left, Operand *right) {
    if (has_measure(left, right)) {
        Value truth;
        return compare_measure(&truth, program, RELATION_EQ, left, right) &&
               use_truth(result, program, truth, left->place);
    }
    bool has_cover = left->value.kind == VALUE_COVER || right->value.kind == VALUE_COVER;
    if (has_cover && (is_no_value(left->value) || is_no_value(right->value))) {
        *result = false;
        return true;
    }
    ValueKind kind = common_kind(left->value.kind, right->value.kind);
    if (!convert(program, left, kind) || !convert(program, right, kind))
        return false;
    Value a = left->value, b = right->value;
    switch (kind) {
    case VALUE_NUMBER:
        *result = real_cmp(a.number, b.number) == 0;
        return true;
    case VALUE_POINT:
        *result = point_equal(a.point, b.point);
        return true;
    case VALUE_CURVE:
        *result = chain_equal(curve_chain(a.curve), curve_chain(b.curve));
        return spend(program, left->place, a.curve->vertices.len);
    case VALUE_COVER:
        *result = written_equal(a.cover, b.cover);
        return spend(program, left->place, cover_pitches(&a.cover->cover));
    case VALUE_STRING:
        *result = strcmp(a.string, b.string) == 0;
        return true;
    case VALUE_TRUTH:
        return equal_truths(result, program, left, right);
    case VALUE_LIST:
        return equal_lists(result, program, left, right);
    default:
        return FAIL(program, left->place, "this is %s, which cannot be compared",
                    value_kind_name(kind));
    }
}

/* Two lists that differ will be shown, with the measures that the comparison did not come to. */
static bool work_out_sides(Program *program, const Operand *left, const Operand *right) {
    if (left->value.kind != VALUE_LIST || program->measures.len == 0 || !facts_may_search(program))
        return true;
    Text unused = {0};
    bool done = show_aside(&unused, program, *left, MAX_SHOWN_BYTES) &&
                show_aside(&unused, program, *right, unused.len + MAX_SHOWN_BYTES);
    text_clear(&unused);
    return done;
}

bool compare(Value *result, Program *program, Relation relation, Operand *left, Operand *right) {
    if (has_measure(left, right))
        return compare_measure(result, program, relation, left, right);
    int sign = 0;
    if (relation == RELATION_EQ || relation == RELATION_NE) {
        bool same = false;
        if (!equal(&same, program, left, right))
            return false;
        if (!same && program->judging > 0 && !work_out_sides(program, left, right))
            return false;
        sign = same ? 0 : 1; /* to these two relations, all differences are alike */
    } else {
        if (!convert(program, left, VALUE_NUMBER) || !convert(program, right, VALUE_NUMBER))
            return false;
        sign = real_cmp(left->value.number, right->value.number);
    }
    *result = value_truth(relation_holds(relation, sign), NULL);
    /* Most comparisons are never explained, so the sides are kept instead of a text. */
    result->compared =
        arena_copy(&program->arena, (Value[]){left->value, right->value}, 2, sizeof(Value));
    return true;
}

static void explain_sides(Text *out, Value left, Value right) {
    text_put(out, "the left side is ");
    value_format(out, left, out->len + MAX_SHOWN_BYTES);
    text_put(out, ", and the right side is ");
    value_format(out, right, out->len + MAX_SHOWN_BYTES);
    if (left.kind != VALUE_NUMBER)
        return;
    assert(right.kind == VALUE_NUMBER);
    Real difference = real_sub(left.number, right.number);
    int sign = real_sign(difference);
    if (sign == 0)
        return;
    text_printf(out, "\nthe left side is %s by ", sign > 0 ? "greater" : "less");
    real_describe(out, real_abs(difference));
}

void explain(Text *out, Value truth) {
    assert(truth.kind == VALUE_TRUTH);
    bool shows_sides = truth.compared && truth.verdict == VERDICT_NO;
    bool has_reason = truth.reason && truth.reason[0] != '\0';
    if (out->len > 0 && (shows_sides || has_reason))
        text_put(out, "\n");
    if (truth.reason)
        text_put(out, truth.reason);
    if (shows_sides)
        explain_sides(out, truth.compared[0], truth.compared[1]);
}
