#include "lang/eval/compare.h"

#include <string.h>

#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/show.h"
#include "lang/measures/measure.h"
#include "lang/proof/facts.h"

enum { MAX_SHOWN_BYTES = 400 };

Relation relation_of(SyntaxKind kind) {
    static const Relation relations[] = {
        [SYNTAX_EQ] = RELATION_EQ, [SYNTAX_NE] = RELATION_NE, [SYNTAX_LT] = RELATION_LT,
        [SYNTAX_LE] = RELATION_LE, [SYNTAX_GT] = RELATION_GT, [SYNTAX_GE] = RELATION_GE};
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
    Slice a = left->value.list, b = right->value.list;
    *result = a.len == b.len;
    for (size_t i = 0; *result && i < a.len; i++) {
        Operand x = {list_item(a, i), left->place}, y = {list_item(b, i), right->place};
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

/* Takes a truth value as a plain one, which it must be. */
static bool use_truth(bool *holds, Program *program, Value truth, Place place) {
    *holds = truth.verdict == VERDICT_YES;
    grounds_use(program, truth.ground);
    return truth.verdict != VERDICT_UNKNOWN || undecided(program, place, truth.reason);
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
        sign = same ? 0 : 1;
    } else {
        if (!convert(program, left, VALUE_NUMBER) || !convert(program, right, VALUE_NUMBER))
            return false;
        sign = real_cmp(left->value.number, right->value.number);
    }
    *result = value_truth(relation_holds(relation, sign), NULL);
    result->compared =
        arena_copy(&program->arena, (Value[]){left->value, right->value}, 2, sizeof(Value));
    return true;
}

void explain(Text *out, Value truth) {
    bool show_sides = truth.compared && truth.verdict == VERDICT_NO;
    if (out->len && (show_sides || (truth.reason && *truth.reason)))
        text_put(out, "\n");
    if (truth.reason)
        text_put(out, truth.reason);
    if (!show_sides)
        return;
    for (int side = 0; side < 2; side++) {
        text_put(out, side ? ", and the right side is " : "the left side is ");
        value_format(out, truth.compared[side], out->len + MAX_SHOWN_BYTES);
    }
    if (truth.compared[0].kind != VALUE_NUMBER)
        return;
    Real difference = real_sub(truth.compared[0].number, truth.compared[1].number);
    if (real_sign(difference) != 0) {
        text_printf(out, "\nthe left side is %s by ",
                    real_sign(difference) > 0 ? "greater" : "less");
        real_describe(out, real_abs(difference));
    }
}
