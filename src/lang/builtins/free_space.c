/* Containment in a disk, and in the free space. A claim that is false says why. */
#include "certificate/shapes.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/eval/claims.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"

static Value decide_in_disk(Program *program, const Curve *curve, Point centre, Radius radius) {
    Chain chain = curve_chain(curve);
    Point far = chain.at[chain_furthest_vertex(chain, centre)];
    Scene scene = scene_of(curve, NULL, radius.length);
    if (point_cmp_distance(far, centre, radius) <= 0) {
        claim_show(program, scene);
        return value_truth(true, NULL);
    }
    scene_add_fault(&scene, centre);
    scene_add_fault(&scene, far);
    claim_show(program, scene);
    Text reason = {0};
    text_put(&reason, "the centre ");
    point_format(&reason, centre);
    text_put(&reason, " has the point ");
    point_format(&reason, far);
    text_put(&reason, " ");
    radius_format_excess(&reason, point_distance_squared(far, centre), radius);
    return value_truth(false, intern(program, &reason));
}

static bool apply_in_disk(Value *result, Call *call) {
    Radius radius;
    if (!call_radius(&radius, call, 2))
        return false;
    const Curve *curve = call_curve(call, 0);
    Point centre = call_point(call, 1);
    const Chain chains[2] = {curve_chain(curve), {&centre, 1}};
    Subject subject = {.chains = chains, .chain_count = 2, .eps = radius.length};
    if (!property_is_looked_up(result, call, TOPIC_IN_DISK, &subject)) {
        *result = decide_in_disk(call->program, curve, centre, radius);
        Statement *statement = property_record(result, call->program, TOPIC_IN_DISK);
        if (statement)
            statement_of_disk(statement, &subject, result->verdict == VERDICT_YES);
    }
    return spend(call->program, call->place, STEPS_TO_MEASURE * curve->vertices.len);
}

/* The chains of a subject are P, Q and then the path. */
enum { PATH = 2 };

static bool is_in_diagram(const Chain chains[2], Point parameters) {
    Position unused;
    return chain_locate(&unused, chains[SIDE_P], parameters.x) &&
           chain_locate(&unused, chains[SIDE_Q], parameters.y);
}

static bool check_path(const Call *call, const Chain chains[2], Chain path) {
    for (size_t v = 0; v < path.len; v++)
        if (!is_in_diagram(chains, path.at[v]))
            return FAIL(call->program, call->args[2].place,
                        "vertex %zu of this path is outside the diagram, which runs from (0, 0) to "
                        "(%zu, %zu)",
                        v, chains[SIDE_P].len - 1, chains[SIDE_Q].len - 1);
    size_t vertices = path.len + chains[SIDE_P].len + chains[SIDE_Q].len;
    return spend(call->program, call->place, STEPS_TO_ARRANGE * vertices);
}

static void explain_leash(Text *out, const Scene *scene, const Leash *leash, Radius eps) {
    if (scene->path.len > 2)
        text_printf(out, "on segment %zu of the path, ", leash->edge + 1);
    chain_format_position(out, curve_name(scene->curves[SIDE_P], "P"), scene->chains[SIDE_P],
                          leash->on[SIDE_P]);
    text_put(out, " and ");
    chain_format_position(out, curve_name(scene->curves[SIDE_Q], "Q"), scene->chains[SIDE_Q],
                          leash->on[SIDE_Q]);
    text_put(out, " are ");
    radius_format_excess(out, leash->distance_squared, eps);
}

/* Appends nothing if the path has the shape of a staircase. */
static void explain_shape(Text *out, const Chain chains[2], Chain path) {
    Point first = path.at[0], last = path.at[path.len - 1];
    size_t m = chains[SIDE_P].len - 1, n = chains[SIDE_Q].len - 1;
    if (real_sign(first.x) != 0 || real_sign(first.y) != 0 || real_cmp_int(last.x, (slong)m) != 0 ||
        real_cmp_int(last.y, (slong)n) != 0) {
        text_printf(out, "the path does not run from (0, 0) to (%zu, %zu)", m, n);
        return;
    }
    for (size_t e = 0; e + 1 < path.len; e++) {
        int dx = real_cmp(path.at[e + 1].x, path.at[e].x);
        int dy = real_cmp(path.at[e + 1].y, path.at[e].y);
        if (dx < 0 || dy < 0) {
            text_printf(out, "on segment %zu of the path, a climber moves back", e + 1);
            return;
        }
        if (dx > 0 && dy > 0) {
            text_printf(out, "on segment %zu of the path, both climbers move at once", e + 1);
            return;
        }
    }
}

static void decide_path(Value *result, const Call *call, Topic topic, const Subject *subject,
                        Radius eps) {
    Program *program = call->program;
    Scene scene = scene_of(call_curve(call, 0), call_curve(call, 1), eps.length);
    scene.path = subject->chains[PATH];
    Leash leash = free_space_longest_leash(scene.chains, scene.path);
    bool is_free = !leash.distance_squared || real_cmp(leash.distance_squared, eps.squared) <= 0;
    if (!is_free)
        for (int side = 0; side < 2; side++)
            scene_add_fault(&scene, chain_point(scene.chains[side], leash.on[side]));
    claim_show(program, scene);
    Text reason = {0};
    if (topic == TOPIC_STAIRCASE)
        explain_shape(&reason, scene.chains, scene.path);
    if (!is_free && reason.len == 0)
        explain_leash(&reason, &scene, &leash, eps);
    *result =
        reason.len == 0 ? value_truth(true, NULL) : value_truth(false, intern(program, &reason));
    Statement *statement = property_record(result, program, topic);
    if (statement)
        statement_of_path(statement, subject, is_free ? NULL : &leash);
}

static bool apply_to_path(Value *result, const Call *call, Topic topic) {
    const Chain chains[3] = {call_chain(call, 0), call_chain(call, 1), call_chain(call, 2)};
    Radius eps;
    if (!call_radius(&eps, call, 3) || !check_path(call, chains, chains[PATH]))
        return false;
    Subject subject = {.chains = chains, .chain_count = 3, .eps = eps.length};
    if (!property_is_looked_up(result, call, topic, &subject))
        decide_path(result, call, topic, &subject, eps);
    return true;
}

static bool apply_free(Value *result, Call *call) {
    return apply_to_path(result, call, TOPIC_FREE);
}

static bool apply_staircase(Value *result, Call *call) {
    return apply_to_path(result, call, TOPIC_STAIRCASE);
}

const Builtin free_space_builtins[] = {
    {"in_disk", "cpn", "curve, centre, radius", apply_in_disk},
    {"free", "cccn", "P, Q, point or path of parameters, eps", apply_free},
    {"staircase", "cccn", "P, Q, path of parameters, eps", apply_staircase},
    {NULL, NULL, NULL, NULL},
};
