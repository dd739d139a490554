/* Built-in functions of truth values. */
#include "lang/eval/logic.h"
#include "lang/builtins/builtin.h"
#include "lang/eval/compare.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"
#include "lang/proof/grounds.h"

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
    if (parts.len == 0)
        return NULL;
    if (parts.len < count)
        VEC_PUSH(parts, ground_of_truth(call->program, plain, call->place));
    Ground *ground = ground_junction(call->program, junction, parts.at, parts.len);
    VEC_CLEAR(parts);
    return ground;
}

/* The reason is the first item that settles it, or else the first unknown one. */
static bool quantify(Value *result, Call *call, GroundKind junction) {
    Verdict settles = settling_verdict(junction);
    Slice list = call_list(call, 0);
    size_t seen = 0;
    *result = value_truth(junction == GROUND_AND, NULL);
    for (; seen < list.len && result->verdict != settles; seen++) {
        Operand item = operand_item(&call->args[0], seen);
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
    Real limit = call_number(call, 2);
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
