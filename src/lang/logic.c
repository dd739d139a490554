/* Truth values, joined by and, or, not, all and any. They are three-valued: an unknown part leaves
 * the whole unknown unless another part settles it. */
#include "lang/measures/measure.h"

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

static Verdict settling_verdict(GroundKind junction) {
    return junction == GROUND_AND ? VERDICT_NO : VERDICT_YES;
}

/* The left part has not settled it. */
static Value join(Program *program, GroundKind junction, const Operand *left,
                  const Operand *right) {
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
    if (!eval_operand(&right, program, scope, node->b) || !convert(program, &right, VALUE_TRUTH))
        return false;
    *result = join(program, junction, &left, &right);
    return true;
}

static void blame_item(Value *result, Program *program, Value item, size_t index) {
    Text reason = {0};
    text_printf(&reason, "see item %zu of the list, counted from 0", index);
    explain(&reason, item);
    result->verdict = item.verdict;
    result->reason = intern(program, &reason);
}

/* The items that are plain arithmetic make one part of the ground together. */
static Ground *ground_of_items(const Call *call, GroundKind junction, const Value *items,
                               size_t count) {
    Grounds parts = {0};
    Value plain = value_truth(junction == GROUND_AND, NULL);
    for (size_t i = 0; i < count; i++) {
        if (items[i].ground)
            VEC_PUSH(parts, items[i].ground);
        else if (items[i].verdict == settling_verdict(junction))
            plain.verdict = items[i].verdict;
    }
    Ground *ground = NULL;
    if (parts.len > 0 && parts.len < count)
        VEC_PUSH(parts, ground_of_truth(call->program, plain, call->place));
    if (parts.len > 0)
        ground = ground_junction(call->program, junction, parts.at, parts.len);
    VEC_CLEAR(parts);
    return ground;
}

/* The reason is the first item that settles it, or else the first unknown one. */
static bool quantify(Value *result, Call *call, GroundKind junction) {
    Verdict settles = settling_verdict(junction);
    Slice list = call->args[0].value.list;
    size_t seen = 0;
    *result = value_truth(junction == GROUND_AND, NULL);
    for (; seen < list.len && result->verdict != settles; seen++) {
        Operand item = {((Value *)list.at)[seen], call->args[0].place};
        if (!convert(call->program, &item, VALUE_TRUTH))
            return false;
        bool is_first_unknown =
            item.value.verdict == VERDICT_UNKNOWN && result->verdict != VERDICT_UNKNOWN;
        if (item.value.verdict == settles || is_first_unknown)
            blame_item(result, call->program, item.value, seen);
    }
    result->ground = ground_of_items(call, junction, list.at, seen);
    return spend(call->program, call->place, list.len);
}

static bool apply_all(Value *result, Call *call) {
    return quantify(result, call, GROUND_AND);
}

static bool apply_any(Value *result, Call *call) {
    return quantify(result, call, GROUND_OR);
}

static const char *remark_on(Program *program, Verdict is_over, Real budget) {
    Text remark = {0};
    text_put(&remark, is_over == VERDICT_YES ? "it holds only because no cover is"
                                             : "it may be vacuous: no cover is known to be");
    text_put(&remark, " within the budget of ");
    real_format(&remark, budget);
    return intern(program, &remark);
}

/* The verdict does not depend on the cost, so no claim uses that. */
static bool apply_within_budget(Value *result, Call *call) {
    Program *program = call->program;
    Operand *holds = &call->args[0], *cost = &call->args[1], *budget = &call->args[2];
    if (!convert(program, holds, VALUE_TRUTH))
        return false;
    *result = holds->value;
    if (result->verdict != VERDICT_YES)
        return true;
    Value is_over;
    Real limit = budget->value.number;
    if (!compare(&is_over, program, RELATION_GT, cost, budget))
        return false;
    if (is_over.verdict != VERDICT_NO)
        result->ground = ground_remark(program, ground_of_truth(program, *result, holds->place),
                                       remark_on(program, is_over.verdict, limit),
                                       is_over.verdict == VERDICT_YES);
    return true;
}

const Builtin logic_builtins[] = {
    {"within_budget", "vvn", "truth, cost, budget", apply_within_budget},
    {"all", "l", "list", apply_all},
    {"any", "l", "list", apply_any},
    {NULL, NULL, NULL, NULL},
};
