/* Whether a curve is simple, or weakly simple. */
#include "certificate/shapes.h"
#include "geometry/pull_apart.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/eval/claims.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"

/* Repeated vertices change neither property, so a statement is about the chain without them. */
static Chain without_repeats(Program *program, const Curve *curve) {
    Points vertices = {0};
    chain_without_repeats(&vertices, NULL, curve_chain(curve));
    Chain chain = curve_chain(curve);
    if (vertices.len < chain.len)
        chain = curve_chain(curve_new(&program->arena, vertices.at, vertices.len));
    VEC_CLEAR(vertices);
    return chain;
}

static void show_curve(const Call *call, const Position *fault) {
    const Curve *curve = call_curve(call, 0);
    Scene scene = scene_of(curve, NULL, NULL);
    if (fault)
        scene_add_fault(&scene, chain_point(curve_chain(curve), *fault));
    claim_show(call->program, scene);
}

static bool spend_on_curve(const Call *call) {
    return spend(call->program, call->place, steps_of_question(call_curve(call, 0)->vertices.len));
}

/* The caller clears `found`. */
static Value decide_simplicity(Simplicity *found, const Call *call) {
    static const Verdict verdicts[] = {
        [SAT_UNKNOWN] = VERDICT_UNKNOWN, [SAT_YES] = VERDICT_YES, [SAT_NO] = VERDICT_NO};
    const Curve *curve = call_curve(call, 0);
    Text reason = {0};
    simplicity_decide(found, curve_chain(curve), &call->program->options.solve.deadline);
    show_curve(call, found->crossings.len > 0 ? &found->crossings.at[0] : NULL);
    simplicity_explain(&reason, found, curve_chain(curve), curve_name(curve, "curve"));
    return value_verdict(verdicts[found->answer], intern(call->program, &reason));
}

static bool apply_weakly_simple(Value *result, Call *call) {
    Chain chain = without_repeats(call->program, call_curve(call, 0));
    if (property_is_looked_up(result, call, TOPIC_WEAKLY_SIMPLE,
                              &(Subject){.chains = &chain, .chain_count = 1}))
        return spend_on_curve(call);
    Simplicity found;
    *result = decide_simplicity(&found, call);
    Statement *statement = property_record(result, call->program, TOPIC_WEAKLY_SIMPLE);
    if (statement)
        statement_of_weakly_simple(statement, chain, &found);
    simplicity_clear(&found);
    return spend_on_curve(call);
}

/* `result` comes as the verdict on whether the curve is weakly simple. */
static bool pull_apart(Value *result, const Call *call, const Simplicity *found) {
    Program *program = call->program;
    if (found->answer == SAT_UNKNOWN)
        return undecided(program, call->place, result->reason);
    if (found->answer == SAT_NO)
        return FAIL(program, call->args[0].place, "this curve is not weakly simple: %s",
                    result->reason);
    Points vertices = {0};
    /* This fails only after a fault of the numbers, which is reported before any value is used. */
    if (simplicity_pull_apart(&vertices, found, call_number(call, 1)))
        *result = value_curve(curve_new(&program->arena, vertices.at, vertices.len));
    VEC_CLEAR(vertices);
    return true;
}

static bool apply_pulled_apart(Value *result, Call *call) {
    if (real_sign(call_number(call, 1)) <= 0)
        return FAIL(call->program, call->args[1].place, "this distance must be positive");
    if (!uncertified_value(call, LACKS_PULLED_APART))
        return false;
    Simplicity found;
    *result = decide_simplicity(&found, call);
    bool done = spend_on_curve(call) && pull_apart(result, call, &found);
    simplicity_clear(&found);
    return done;
}

static const char *explain_meeting(Program *program, const Curve *curve,
                                   const Position meeting[2]) {
    const char *name = curve_name(curve, "curve");
    Text reason = {0};
    text_printf(&reason, "%s[", name);
    real_format(&reason, position_parameter(meeting[0]));
    text_put(&reason, "] meets ");
    chain_format_position(&reason, name, curve_chain(curve), meeting[1]);
    return intern(program, &reason);
}

static bool apply_simple(Value *result, Call *call) {
    Program *program = call->program;
    const Curve *curve = call_curve(call, 0);
    Chain chain = without_repeats(program, curve);
    if (!property_is_looked_up(result, call, TOPIC_SIMPLE,
                               &(Subject){.chains = &chain, .chain_count = 1})) {
        Position meeting[2];
        bool is_simple = chain_is_simple(meeting, curve_chain(curve));
        *result =
            value_truth(is_simple, is_simple ? NULL : explain_meeting(program, curve, meeting));
        show_curve(call, is_simple ? NULL : &meeting[0]);
        Statement *statement = property_record(result, program, TOPIC_SIMPLE);
        if (statement)
            statement_of_simple(statement, chain, is_simple);
    }
    return spend(program, call->place, STEPS_TO_PREPARE * curve->vertices.len);
}

const Builtin simplicity_builtins[] = {
    {"weakly_simple", "c", "curve", apply_weakly_simple},
    {"simple", "c", "curve", apply_simple},
    {"pulled_apart", "cn", "curve, distance", apply_pulled_apart},
    {NULL, NULL, NULL, NULL},
};
