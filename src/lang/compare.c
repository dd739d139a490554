/* Comparisons, and the reasons that they give. */
#include <string.h>

#include "lang/eval.h"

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
    return a == VALUE_POSITION  ? VALUE_POINT
           : a == VALUE_MEASURE ? VALUE_NUMBER
           : a == VALUE_RANGE   ? VALUE_LIST
                                : a;
}

static bool equal(bool *result, Program *program, Operand *left, Operand *right);

static bool equal_lists(bool *result, Program *program, const Operand *left, const Operand *right) {
    Slice a = left->value.list, b = right->value.list;
    *result = a.len == b.len;
    for (size_t i = 0; *result && i < a.len; i++) {
        Operand x = {((Value *)a.at)[i], left->place}, y = {((Value *)b.at)[i], right->place};
        if (!enter(program, left->place) || !leave(program, equal(result, program, &x, &y)))
            return false;
    }
    return true;
}

static bool equal(bool *result, Program *program, Operand *left, Operand *right) {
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
        *result = a.verdict == b.verdict;
        return (a.verdict != VERDICT_UNKNOWN || undecided(program, left->place, a.reason)) &&
               (b.verdict != VERDICT_UNKNOWN || undecided(program, right->place, b.reason));
    case VALUE_LIST:
        return equal_lists(result, program, left, right);
    default:
        return FAIL(program, left->place, "this is %s, which cannot be compared",
                    value_kind_name(kind));
    }
}

bool compare(Value *result, Program *program, Relation relation, Operand *left, Operand *right) {
    if (left->value.kind == VALUE_MEASURE)
        return convert(program, right, VALUE_NUMBER) &&
               measure_compare(result, program, left->value.measure, relation, right->value.number);
    if (right->value.kind == VALUE_MEASURE)
        return compare(result, program, relation_mirrored(relation), right, left);
    int sign = 0;
    if (relation == RELATION_EQ || relation == RELATION_NE) {
        bool same = false;
        if (!equal(&same, program, left, right))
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
