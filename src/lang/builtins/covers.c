/* Written covers. */
#include "certificate/stations.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/eval/claims.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"

static bool apply_cover(Value *result, Call *call) {
    Program *program = call->program;
    WrittenCover written = {{call_curve(call, 0), call_curve(call, 2)}, {{{0}}}};
    Cover *cover = &written.cover;
    bool done = true;
    for (int side = 0; side < 2; side++) {
        const Operand *list = &call->args[2 * side + 1];
        for (size_t i = 0; done && i < list->value.list.len; i++) {
            Operand item = operand_item(list, i);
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

static Value decide_valid(Program *program, const WrittenCover *written, Radius eps) {
    const Chain chains[2] = {curve_chain(written->curves[0]), curve_chain(written->curves[1])};
    const char *const names[2] = {curve_name(written->curves[0], "P"),
                                  curve_name(written->curves[1], "Q")};
    Scene scene = scene_of(written->curves[0], written->curves[1], eps.length);
    scene.cover = &written->cover;
    Centres centres;
    Text reason = {0};
    bool valid = cover_check(&centres, &written->cover, chains, eps);
    if (valid) {
        text_printf(&reason, "each of its %zu pitches has a centre",
                    cover_pitches(&written->cover));
    } else {
        Pitch pitch = centres.uncovered.at[0];
        cover_explain(&reason, &written->cover, chains, names, eps, pitch);
        scene_add_fault(&scene, chain_point(chains[pitch.side],
                                            written->cover.stations[pitch.side].at[pitch.index]));
    }
    if (centres.uncovered.len > 1)
        text_printf(&reason, "\n%zu pitches in all have no centre", centres.uncovered.len);
    claim_show(program, scene);
    centres_clear(&centres);
    return value_truth(valid, intern(program, &reason));
}

static bool apply_valid(Value *result, Call *call) {
    Program *program = call->program;
    const WrittenCover *written = call->args[0].value.cover;
    Radius eps;
    if (!call_radius(&eps, call, 1))
        return false;
    /* A certificate has the curves without their repeats, where some stations may fall together. */
    Instance instance;
    Cover cover;
    instance_init(&instance, curve_chain(written->curves[0]), curve_chain(written->curves[1]),
                  eps.length);
    cover_from_given(&cover, &written->cover, &instance);
    cover_normalise(&cover, instance.chains);
    Subject subject = {instance.chains, 2, eps.length, .divisions = cover.stations};
    if (!property_is_looked_up(result, call, TOPIC_VALID, &subject)) {
        *result = decide_valid(program, written, eps);
        Statement *statement = property_record(result, program, TOPIC_VALID);
        if (statement)
            statement_of_stations(statement, &instance, &cover);
    }
    size_t vertices = instance.chains[0].len + instance.chains[1].len;
    cover_clear(&cover);
    instance_clear(&instance);
    return spend(program, call->place, steps_of_question(vertices));
}

const Builtin cover_builtins[] = {
    {"cover", "clcl", "P, stations on P, Q, stations on Q", apply_cover},
    {"pitches", "o", "cover", apply_pitches},
    {"valid", "on", "cover, eps", apply_valid},
    {NULL, NULL, NULL, NULL},
};
