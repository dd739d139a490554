/* The built-in functions for distances, their witnesses, and the free space's components. */
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"
#include "lang/measures/cutting.h"
#include "lang/measures/distance.h"
#include "lang/measures/moves.h"
#include "measure/components.h"

static bool apply_hausdorff(Value *result, Call *call) {
    return distance_measure(result, call, DISTANCE_HAUSDORFF, NONE);
}

static bool apply_directed(Value *result, Call *call) {
    return distance_measure(result, call, DISTANCE_DIRECTED, NONE);
}

static bool apply_frechet(Value *result, Call *call) {
    return distance_measure(result, call, DISTANCE_FRECHET, NONE);
}

static bool apply_discrete(Value *result, Call *call) {
    return distance_measure(result, call, DISTANCE_DISCRETE, NONE);
}

static bool apply_weak(Value *result, Call *call) {
    return distance_measure(result, call, DISTANCE_WEAK, NONE);
}

/* The k is the third argument, if there is one. */
static bool with_k(Value *result, Call *call, DistanceKind kind, slong least) {
    slong k = 0;
    if (call->count == 2)
        return distance_measure(result, call, kind, NONE);
    if (!convert_integer(&k, call->program, &call->args[2]))
        return false;
    if (k < least)
        return FAIL(call->program, call->args[2].place, "this k must be at least %d", (int)least);
    return distance_measure(result, call, kind, (size_t)k);
}

static bool apply_rock(Value *result, Call *call) {
    return with_k(result, call, DISTANCE_ROCK, 1);
}

static bool apply_station(Value *result, Call *call) {
    return with_k(result, call, DISTANCE_STATION, 2);
}

static bool apply_cut(Value *result, Call *call) {
    return with_k(result, call, DISTANCE_CUT, 1);
}

static bool apply_covering(Value *result, Call *call) {
    return with_k(result, call, DISTANCE_COVER, 1);
}

static bool apply_moves(Value *result, Call *call) {
    Radius eps;
    return call_radius(&eps, call, 2) && moves_measure(result, call, eps.length);
}

/* The record whose P and Q are lists of the two parameters between which the component lies. */
static Value value_of_component(Arena *arena, const Stretch on[2]) {
    Scope *record = scope_new(arena, NULL);
    for (int side = 0; side < 2; side++) {
        const Value ends[2] = {value_number(position_parameter(on[side].from)),
                               value_number(position_parameter(on[side].to))};
        Slice list = {0};
        slice_append(&list, arena, ends, 2, sizeof(Value));
        scope_bind(record, arena, side_name(side), NULL, value_list(list));
    }
    return value_record(record);
}

static bool apply_components(Value *result, Call *call) {
    Program *program = call->program;
    const Deadline *deadline = &program->options.solve.deadline;
    const Chain chains[2] = {call_chain(call, 0), call_chain(call, 1)};
    Radius eps;
    if (!call_radius(&eps, call, 2) || !uncertified_value(call, LACKS_COMPONENTS))
        return false;
    Components found = {0};
    bool has_all = components_find(&found, chains, eps, deadline);
    Slice list = {0};
    for (size_t i = 0; i < found.len; i++)
        list_append(&list, &program->arena, value_of_component(&program->arena, found.at[i].on));
    VEC_CLEAR(found);
    *result = value_list(list);
    if (!spend(program, call->place,
               STEPS_TO_ARRANGE * (chains[SIDE_P].len + chains[SIDE_Q].len + list.len)))
        return false;
    if (!has_all)
        return undecided(program, call->place, deadline_cause(deadline));
    return true;
}

static bool read_cuts(Positions *cuts, Program *program, const Curve *curve, const Operand *list) {
    VEC_PUSH(*cuts, chain_vertex(curve_chain(curve), 0));
    for (size_t i = 0; i < list->value.list.len; i++) {
        Operand item = operand_item(list, i);
        Position cut;
        if (!convert_position(&cut, program, curve, &item))
            return false;
        if (position_cmp(cut, VEC_LAST(*cuts)) < 0)
            return FAIL(program, list->place, "these cuts are not in order along the curve");
        VEC_PUSH(*cuts, cut);
    }
    VEC_PUSH(*cuts, chain_end(curve_chain(curve)));
    return true;
}

static bool read_partners(Cutting *cutting, Program *program, const Operand *list) {
    size_t count = list->value.list.len;
    if (cutting->cuts[SIDE_P].len != count + 1 || cutting->cuts[SIDE_Q].len != count + 1)
        return FAIL(program, list->place, "this pairs %zu pieces, but the cuts make %zu and %zu",
                    count, cutting->cuts[SIDE_P].len - 1, cutting->cuts[SIDE_Q].len - 1);
    bool *taken = arena_alloc(&program->arena, count, sizeof(bool));
    for (size_t i = 0; i < count; i++) {
        Operand item = operand_item(list, i);
        slong partner = 0;
        if (!convert_integer(&partner, program, &item))
            return false;
        if (partner < 0 || (size_t)partner >= count || taken[partner])
            return FAIL(program, list->place, "this list must hold each of 0 to %zu once",
                        count - 1);
        taken[partner] = true;
        VEC_PUSH(cutting->partner, (size_t)partner);
    }
    return true;
}

static bool apply_cutting(Value *result, Call *call) {
    Program *program = call->program;
    const Curve *const curves[2] = {call_curve(call, 0), call_curve(call, 2)};
    Cutting cutting = {0};
    if (read_cuts(&cutting.cuts[SIDE_P], program, curves[SIDE_P], &call->args[1]) &&
        read_cuts(&cutting.cuts[SIDE_Q], program, curves[SIDE_Q], &call->args[3]) &&
        read_partners(&cutting, program, &call->args[4]))
        return cutting_measure(result, call, curves, cutting);
    cutting_clear(&cutting);
    return false;
}

const Builtin distance_builtins[] = {
    {"hausdorff", "cc", "P, Q", apply_hausdorff},
    {"directed_hausdorff", "cc", "P, Q", apply_directed},
    {"frechet", "cc", "P, Q", apply_frechet},
    {"discrete_frechet", "cc", "P, Q", apply_discrete},
    {"weak_frechet", "cc", "P, Q", apply_weak},
    {"delta_rock", "cc|n", "P, Q, k", apply_rock},
    {"delta_station", "ccn", "P, Q, k", apply_station},
    {"delta_cut", "ccn", "P, Q, k", apply_cut},
    {"delta_cover", "ccn", "P, Q, k", apply_covering},
    {"moves", "ccn", "P, Q, eps", apply_moves},
    {"components", "ccn", "P, Q, eps", apply_components},
    {"cutting", "clcll", "P, cuts on P, Q, cuts on Q, partners", apply_cutting},
    {NULL, NULL, NULL, NULL},
};
