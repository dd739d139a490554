/* Written covers. */
#include "certificate/stations.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/eval/claims.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/eval/state.h"
#include "lang/stations.h"
#include "station/centres.h"
#include "station/cover_text.h"

static bool read_stations(Positions *stations, Program *program, const Curve *curve,
                          const Operand *list) {
    for (size_t i = 0; i < list->value.list.len; i++) {
        Operand item = operand_item(list, i);
        Position position;
        if (!convert_position(&position, program, curve, &item))
            return text_fail(program->error, "\nnote: at item %zu of this list, counted from 0", i);
        VEC_PUSH(*stations, position);
    }
    return true;
}

/* A value lives in the arena, and is never cleared. */
static Value value_of_cover(Arena *arena, const Curve *p, const Curve *q, const Cover *cover) {
    WrittenCover written = {.curves = {p, q}, .cover = *cover};
    for (int side = 0; side < 2; side++) {
        Positions *stations = &written.cover.stations[side];
        stations->at = arena_copy(arena, stations->at, stations->len, sizeof(Position));
    }
    return (Value){.kind = VALUE_COVER, .cover = arena_copy(arena, &written, 1, sizeof written)};
}

static bool apply_cover(Value *result, Call *call) {
    Program *program = call->program;
    const Curve *p = call_curve(call, 0), *q = call_curve(call, 2);
    Cover cover = {0};
    bool done = read_stations(&cover.stations[SIDE_P], program, p, &call->args[1]) &&
                read_stations(&cover.stations[SIDE_Q], program, q, &call->args[3]);
    if (done) {
        cover_normalise(&cover, (Chain[]){curve_chain(p), curve_chain(q)});
        *result = value_of_cover(&program->arena, p, q, &cover);
    }
    cover_clear(&cover);
    return done;
}

static bool apply_pitches(Value *result, Call *call) {
    const WrittenCover *written = call_argument(call, 0, VALUE_COVER)->cover;
    *result = value_number(real_int(call->program->pool, (slong)written_cost(written)));
    size_t work =
        written_is_of_tile(written) ? steps_of_question(cover_pitches(&written->cover)) : 0;
    return spend(call->program, call->place, work);
}

static Value decide_valid(Program *program, const WrittenCover *written, Radius eps) {
    const Chain chains[2] = {curve_chain(written->curves[SIDE_P]),
                             curve_chain(written->curves[SIDE_Q])};
    const char *const names[2] = {curve_name(written->curves[SIDE_P], "P"),
                                  curve_name(written->curves[SIDE_Q], "Q")};
    Scene scene = scene_of(written->curves[SIDE_P], written->curves[SIDE_Q], eps.length);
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

/* A tile's cover comes from a search, so whatever uses it already lacks a certificate. */
static Value decide_valid_on_tile(const WrittenCover *written, Radius eps) {
    if (written_is_valid(written, eps.length))
        return value_truth(true, "each pitch that overlaps a core has a centre");
    return value_truth(false, "some pitch that overlaps a core has no centre");
}

static bool apply_valid(Value *result, Call *call) {
    Program *program = call->program;
    const WrittenCover *written = call_argument(call, 0, VALUE_COVER)->cover;
    Radius eps;
    if (!call_radius(&eps, call, 1))
        return false;
    program->tested = (ClaimCover){.written = written, .eps = eps.length};
    if (written_is_of_tile(written)) {
        *result = decide_valid_on_tile(written, eps);
        return spend(program, call->place, steps_of_question(cover_pitches(&written->cover)));
    }
    /* A certificate has the curves without their repeats, where some stations may fall together. */
    Instance instance;
    Cover cover;
    instance_init(&instance, curve_chain(written->curves[SIDE_P]),
                  curve_chain(written->curves[SIDE_Q]), eps.length);
    cover_from_given(&cover, &written->cover, &instance);
    cover_normalise(&cover, instance.chains);
    Subject subject = {.chains = instance.chains,
                       .chain_count = 2,
                       .eps = eps.length,
                       .divisions = cover.stations};
    if (!property_is_looked_up(result, call, TOPIC_VALID, &subject)) {
        *result = decide_valid(program, written, eps);
        Statement *statement = property_record(result, program, TOPIC_VALID);
        if (statement)
            statement_of_stations(statement, &instance, &cover);
    }
    size_t vertices = instance.chains[SIDE_P].len + instance.chains[SIDE_Q].len;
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
