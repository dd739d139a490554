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

static bool apply_moves(Value *result, Call *call) {
    Radius eps;
    return call_radius(&eps, call, 2) && moves_measure(result, call, eps.length);
}

static Value list_of(Program *program, const Value *items, size_t count) {
    Value list = {.kind = VALUE_LIST};
    slice_append(&list.list, &program->arena, items, count, sizeof(Value));
    return list;
}

static bool apply_components(Value *result, Call *call) {
    Program *program = call->program;
    const Chain chains[2] = {call_chain(call, 0), call_chain(call, 1)};
    Radius eps;
    Components found = {0};
    if (!call_radius(&eps, call, 2) || !uncertified_value(call, LACKS_COMPONENTS))
        return false;
    bool whole = components_find(&found, chains, eps, &program->options.solve.deadline);
    *result = value_items(NULL, 0);
    for (size_t i = 0; i < found.len; i++) {
        Value record = {.kind = VALUE_RECORD, .record = scope_new(&program->arena, NULL)};
        for (int side = 0; side < 2; side++) {
            Stretch on = found.at[i].on[side];
            Value ends[2] = {value_number(position_parameter(on.from)),
                             value_number(position_parameter(on.to))};
            scope_bind(record.record, &program->arena, side_name(side), NULL,
                       list_of(program, ends, 2));
        }
        list_append(&result->list, &program->arena, record);
    }
    VEC_CLEAR(found);
    return spend(program, call->place,
                 STEPS_TO_ARRANGE * (chains[0].len + chains[1].len + result->list.len)) &&
           (whole ||
            undecided(program, call->place, deadline_cause(&program->options.solve.deadline)));
}

static bool read_cuts(Positions *cuts, Program *program, const Curve *curve, const Operand *list) {
    VEC_PUSH(*cuts, chain_vertex(curve_chain(curve), 0));
    for (size_t i = 0; i < list->value.list.len; i++) {
        Position cut;
        if (!convert_position(&cut, program, curve,
                              &(Operand){list_item(list->value.list, i), list->place}))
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
    if (cutting->cuts[0].len != count + 1 || cutting->cuts[1].len != count + 1)
        return FAIL(program, list->place, "this pairs %zu pieces, but the cuts make %zu and %zu",
                    count, cutting->cuts[0].len - 1, cutting->cuts[1].len - 1);
    bool *taken = arena_alloc(&program->arena, count, sizeof(bool));
    for (size_t i = 0; i < count; i++) {
        slong partner = 0;
        if (!convert_integer(&partner, program,
                             &(Operand){list_item(list->value.list, i), list->place}))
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
    if (read_cuts(&cutting.cuts[0], program, curves[0], &call->args[1]) &&
        read_cuts(&cutting.cuts[1], program, curves[1], &call->args[3]) &&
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
    {"delta_rock", "cc|n", "P, Q, k", apply_rock},
    {"delta_station", "ccn", "P, Q, k", apply_station},
    {"delta_cut", "ccn", "P, Q, k", apply_cut},
    {"moves", "ccn", "P, Q, eps", apply_moves},
    {"components", "ccn", "P, Q, eps", apply_components},
    {"cutting", "clcll", "P, cuts on P, Q, cuts on Q, partners", apply_cutting},
    {NULL, NULL, NULL, NULL},
};
