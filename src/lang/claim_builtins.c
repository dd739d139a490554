/* The built-in functions that claims are made of. One that is false says why. */
#include "geometry/free_space.h"
#include "geometry/simplicity.h"
#include "lang/eval.h"

static bool refuted(Value *result, const Call *call, Text *reason) {
    *result = value_truth(false, intern(call->program, reason));
    return true;
}

/* Shows a curve or two, and then what is wrong with them. */
static void show(const Call *call, Scene scene, const Point *faults, size_t count) {
    for (; scene.fault_count < count; scene.fault_count++)
        scene.faults[scene.fault_count] = faults[scene.fault_count];
    claim_show(call->program, scene);
}

static bool apply_in_disk(Value *result, Call *call) {
    Radius radius;
    if (!call_radius(&radius, call, call->count - 1))
        return false;
    Chain chain = curve_chain(call->args[0].value.curve);
    Point centre = call->args[1].value.point, far = chain.at[chain_furthest_vertex(chain, centre)];
    *result = value_truth(true, NULL);
    bool inside = point_cmp_distance(far, centre, radius) <= 0;
    show(call, scene_of(call->args[0].value.curve, NULL, radius.length), (Point[]){centre, far},
         inside ? 0 : 2);
    if (inside)
        return spend(call->program, call->place, 8 * chain.len);
    Text reason = {0};
    text_put(&reason, "the centre ");
    point_format(&reason, centre);
    text_put(&reason, " has the point ");
    point_format(&reason, far);
    text_put(&reason, " ");
    radius_format_excess(&reason, point_distance_squared(far, centre), radius);
    return refuted(result, call, &reason);
}

static bool check_path(const Call *call, const Chain chains[2], Chain path) {
    for (size_t i = 0; i < 2 * path.len; i++) {
        Position unused;
        if (!chain_locate(&unused, chains[i % 2], i % 2 ? path.at[i / 2].y : path.at[i / 2].x))
            return FAIL(call->program, call->args[2].place,
                        "vertex %zu of this path is outside the diagram, which runs from (0, 0) to "
                        "(%zu, %zu)",
                        i / 2, chains[0].len - 1, chains[1].len - 1);
    }
    return spend(call->program, call->place, 16 * (path.len + chains[0].len + chains[1].len));
}

static bool apply_free(Value *result, Call *call) {
    const Curve *curves[2] = {call->args[0].value.curve, call->args[1].value.curve};
    const Chain chains[2] = {curve_chain(curves[0]), curve_chain(curves[1])};
    Chain path = curve_chain(call->args[2].value.curve);
    Radius eps;
    if (!call_radius(&eps, call, call->count - 1) || !check_path(call, chains, path))
        return false;
    Leash leash = free_space_longest_leash(chains, path);
    *result = value_truth(true, NULL);
    Scene scene = scene_of(curves[0], curves[1], eps.length);
    scene.path = path;
    claim_show(call->program, scene);
    if (!leash.distance_squared || real_cmp(leash.distance_squared, eps.squared) <= 0)
        return true;
    show(call, scene,
         (Point[]){chain_point(chains[0], leash.on[0]), chain_point(chains[1], leash.on[1])}, 2);
    Text reason = {0};
    if (path.len > 2)
        text_printf(&reason, "on segment %zu of the path, ", leash.edge + 1);
    chain_format_position(&reason, curve_name(curves[0], "P"), chains[0], leash.on[0]);
    text_put(&reason, " and ");
    chain_format_position(&reason, curve_name(curves[1], "Q"), chains[1], leash.on[1]);
    text_put(&reason, " are ");
    radius_format_excess(&reason, leash.distance_squared, eps);
    return refuted(result, call, &reason);
}

static bool apply_staircase(Value *result, Call *call) {
    if (!apply_free(result, call))
        return false;
    Chain path = curve_chain(call->args[2].value.curve);
    Point first = path.at[0], last = path.at[path.len - 1];
    size_t m = call->args[0].value.curve->vertices.len - 1,
           n = call->args[1].value.curve->vertices.len - 1;
    Text reason = {0};
    if (real_sign(first.x) || real_sign(first.y) || real_cmp_int(last.x, (slong)m) ||
        real_cmp_int(last.y, (slong)n))
        text_printf(&reason, "the path does not run from (0, 0) to (%zu, %zu)", m, n);
    for (size_t e = 0; reason.len == 0 && e + 1 < path.len; e++) {
        int dx = real_cmp(path.at[e + 1].x, path.at[e].x),
            dy = real_cmp(path.at[e + 1].y, path.at[e].y);
        if (dx < 0 || dy < 0 || (dx && dy))
            text_printf(&reason, "on segment %zu of the path, %s", e + 1,
                        dx < 0 || dy < 0 ? "a climber moves back" : "both climbers move at once");
    }
    return reason.len == 0 || refuted(result, call, &reason);
}

static bool apply_cover(Value *result, Call *call) {
    Program *program = call->program;
    WrittenCover written = {{call->args[0].value.curve, call->args[2].value.curve}, {{{0}}}};
    Cover *cover = &written.cover;
    bool done = true;
    for (int side = 0; side < 2; side++) {
        const Operand *list = &call->args[2 * side + 1];
        for (size_t i = 0; done && i < list->value.list.len; i++) {
            Operand item = {((Value *)list->value.list.at)[i], list->place};
            Position position;
            done = convert_position(&position, program, written.curves[side], &item);
            if (done)
                VEC_PUSH(cover->stations[side], position);
            else
                text_printf(program->error, "\nnote: at item %zu of this list, counted from 0", i);
        }
    }
    cover_normalise(cover,
                    (Chain[]){curve_chain(written.curves[0]), curve_chain(written.curves[1])});
    Cover temporary = *cover;
    for (int side = 0; side < 2; side++)
        cover->stations[side].at = arena_copy(&program->arena, temporary.stations[side].at,
                                              temporary.stations[side].len, sizeof(Position));
    cover_clear(&temporary);
    *result = (Value){.kind = VALUE_COVER,
                      .cover = arena_copy(&program->arena, &written, 1, sizeof written)};
    return done;
}

static bool apply_pitches(Value *result, Call *call) {
    *result = value_number(
        real_int(call->program->pool, (slong)cover_pitches(&call->args[0].value.cover->cover)));
    return true;
}

static bool apply_valid(Value *result, Call *call) {
    const WrittenCover *written = call->args[0].value.cover;
    const Chain chains[2] = {curve_chain(written->curves[0]), curve_chain(written->curves[1])};
    const char *const names[2] = {curve_name(written->curves[0], "P"),
                                  curve_name(written->curves[1], "Q")};
    Radius eps;
    if (!call_radius(&eps, call, call->count - 1))
        return false;
    Centres centres;
    Text reason = {0};
    bool valid = cover_check(&centres, &written->cover, chains, eps);
    if (valid)
        text_printf(&reason, "each of its %zu pitches has a centre",
                    cover_pitches(&written->cover));
    else
        cover_explain(&reason, &written->cover, chains, names, eps, centres.uncovered.at[0]);
    if (centres.uncovered.len > 1)
        text_printf(&reason, "\n%zu pitches in all have no centre", centres.uncovered.len);
    if (!valid) {
        Pitch pitch = centres.uncovered.at[0];
        Scene scene = scene_of(written->curves[0], written->curves[1], eps.length);
        scene.cover = &written->cover;
        Point start =
            chain_point(chains[pitch.side], written->cover.stations[pitch.side].at[pitch.index]);
        show(call, scene, &start, 1);
    }
    centres_clear(&centres);
    *result = value_truth(valid, intern(call->program, &reason));
    if (!valid)
        return true;
    Value measure;
    Question question = {{written->curves[0], written->curves[1]}, eps.length, call->place};
    if (!measure_new(&measure, call->program, question, NULL))
        return false;
    measure_add_cover(call->program, measure.measure, &written->cover);
    return true;
}

/* The caller clears `found`. */
static bool decide_simplicity(Value *result, Simplicity *found, const Call *call) {
    static const Verdict verdicts[] = {
        [SAT_UNKNOWN] = VERDICT_UNKNOWN, [SAT_YES] = VERDICT_YES, [SAT_NO] = VERDICT_NO};
    const Curve *curve = call->args[0].value.curve;
    Text reason = {0};
    simplicity_decide(found, curve_chain(curve), &call->program->options.solve.deadline);
    Point crossing = chain_point(curve_chain(curve), found->answer == SAT_NO && found->crossings.len
                                                         ? found->crossings.at[0]
                                                         : chain_end(curve_chain(curve)));
    show(call, scene_of(curve, NULL, NULL), &crossing,
         found->answer == SAT_NO && found->crossings.len);
    simplicity_explain(&reason, found, curve_chain(curve), curve_name(curve, "curve"));
    *result = (Value){.kind = VALUE_TRUTH,
                      .verdict = verdicts[found->answer],
                      .reason = intern(call->program, &reason)};
    return spend(call->program, call->place, 100 + 4 * curve->vertices.len);
}

static bool apply_weakly_simple(Value *result, Call *call) {
    Simplicity found;
    bool done = decide_simplicity(result, &found, call);
    simplicity_clear(&found);
    return done;
}

static bool apply_pulled_apart(Value *result, Call *call) {
    Program *program = call->program;
    if (real_sign(call->args[1].value.number) <= 0)
        return FAIL(program, call->args[1].place, "this distance must be positive");
    Simplicity found;
    Points vertices = {0};
    bool done = decide_simplicity(result, &found, call);
    if (done && found.answer == SAT_UNKNOWN)
        done = undecided(program, call->place, result->reason);
    if (done && found.answer == SAT_NO)
        done = FAIL(program, call->args[0].place, "this curve is not weakly simple: %s",
                    result->reason);
    if (done && simplicity_pull_apart(&vertices, &found, call->args[1].value.number))
        *result = value_curve(curve_new(program, vertices.at, vertices.len));
    VEC_CLEAR(vertices);
    simplicity_clear(&found);
    return done;
}

static bool apply_simple(Value *result, Call *call) {
    const Curve *curve = call->args[0].value.curve;
    const char *name = curve_name(curve, "curve");
    Position meeting[2];
    *result = value_truth(true, NULL);
    claim_show(call->program, scene_of(curve, NULL, NULL));
    if (chain_is_simple(meeting, curve_chain(curve)))
        return spend(call->program, call->place, 4 * curve->vertices.len);
    Text reason = {0};
    show(call, scene_of(curve, NULL, NULL), (Point[]){chain_point(curve_chain(curve), meeting[0])},
         1);
    text_printf(&reason, "%s[", name);
    real_format(&reason, position_parameter(meeting[0]));
    text_put(&reason, "] meets ");
    chain_format_position(&reason, name, curve_chain(curve), meeting[1]);
    return refuted(result, call, &reason);
}

const Builtin claim_builtins[] = {
    {"weakly_simple", "c", "curve", apply_weakly_simple},
    {"simple", "c", "curve", apply_simple},
    {"pulled_apart", "cn", "curve, distance", apply_pulled_apart},

    {"in_disk", "cpn", "curve, centre, radius", apply_in_disk},
    {"free", "cccn", "P, Q, point or path of parameters, eps", apply_free},
    {"staircase", "cccn", "P, Q, path of parameters, eps", apply_staircase},
    {"cover", "clcl", "P, stations on P, Q, stations on Q", apply_cover},
    {"pitches", "o", "cover", apply_pitches},
    {"valid", "on", "cover, eps", apply_valid},
    {NULL, NULL, NULL, NULL},
};
