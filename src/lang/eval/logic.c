#include "lang/eval/logic.h"

#include <assert.h>

#include "lang/eval/compare.h"
#include "lang/eval/convert.h"
#include "lang/eval/expression.h"

static bool negate(Value *result, Program *program, Operand *operand) {
    if (operand->value.kind == VALUE_CONDITION) {
        Condition *opposite =
            arena_copy(&program->arena, operand->value.condition, 1, sizeof *opposite);
        opposite->wanted = !opposite->wanted;
        *result = (Value){.kind = VALUE_CONDITION, .condition = opposite};
        return true;
    }
    if (!convert(program, operand, VALUE_TRUTH))
        return false;
    *result = operand->value;
    result->verdict = verdict_not(result->verdict);
    if (result->ground)
        result->ground = ground_not(program, result->ground);
    return true;
}

Verdict settling_verdict(GroundKind junction) {
    assert(junction == GROUND_AND || junction == GROUND_OR);
    return junction == GROUND_AND ? VERDICT_NO : VERDICT_YES;
}

/* The right part gives the verdict, unless the left is unknown and the right does not settle it. */
static Value join(Program *program, GroundKind junction, const Operand *left,
                  const Operand *right) {
    assert(left->value.verdict != settling_verdict(junction));
    bool right_tells = right->value.verdict == settling_verdict(junction) ||
                       left->value.verdict != VERDICT_UNKNOWN;
    Value result = right_tells ? right->value : left->value;
    if (left->value.verdict == right->value.verdict && left->value.reason) {
        Text both = {0};
        explain(&both, left->value);
        explain(&both, right->value);
        result.reason = intern(program, &both);
        result.compared = NULL;
    }
    if (left->value.ground || right->value.ground) {
        /* Grounds are numbered as they are made, and an initialiser would leave the order open. */
        Ground *parts[2];
        parts[0] = ground_of_truth(program, left->value, left->place);
        parts[1] = ground_of_truth(program, right->value, right->place);
        result.ground = ground_junction(program, junction, parts, 2);
    }
    return result;
}

bool eval_logic(Value *result, Program *program, Scope *scope, const Syntax *node) {
    GroundKind junction = node->kind == SYNTAX_AND ? GROUND_AND : GROUND_OR;
    Operand left, right;
    if (!eval_operand(&left, program, scope, node->a))
        return false;
    if (node->kind == SYNTAX_NOT)
        return negate(result, program, &left);
    if (!convert(program, &left, VALUE_TRUTH))
        return false;
    *result = left.value;
    if (left.value.verdict == settling_verdict(junction))
        return true;
    if (!eval_as(&right, program, scope, node->b, VALUE_TRUTH))
        return false;
    *result = join(program, junction, &left, &right);
    return true;
}
