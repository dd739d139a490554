/* Covers that a search finds, and the leeway of a cover's stations.
 *
 * There may be many least covers or counterexamples, and a claim about the one that is found says
 * nothing of the others. No certificate says which that is, so under an oracle it has no value.
 * That there is none is certified like any other fact. */
#include "lang/builtins/property.h"
#include "lang/builtins/terms.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/measures/measure.h"
#include "lang/measures/pitches.h"
#include "lang/stations.h"

static size_t size_of(const WrittenCover *written) {
    size_t size = cover_pitches(&written->cover);
    for (int side = 0; side < 2; side++)
        size += written->curves[side]->vertices.len;
    return size;
}

/* A search that the deadline cut short may have found another cover than it would have with time,
 * and the jobs of a batch must agree on the value. */
static bool give_cover(Value *result, const Call *call, const WrittenCover *written) {
    Program *program = call->program;
    const Deadline *deadline = &program->options.solve.deadline;
    bool is_late = deadline_passed(deadline);
    if (is_late || !written) {
        Text known = {0};
        text_printf(&known, "the search for its stations stopped (%s)",
                    is_late ? deadline_cause(deadline) : "it met a limit");
        return undecided(program, call->place, intern(program, &known));
    }
    *result = (Value){.kind = VALUE_COVER, .cover = written};
    return spend(program, call->place, steps_of_question(size_of(written)));
}

/* The count is made anew, so its search does not depend on which claims were decided before. */
static bool apply_least_cover(Value *result, Call *call) {
    Value count, least;
    if (!terms_count(&count, call) ||
        !measure_value(&least, call->program, count.measure, call->place))
        return false;
    if (is_no_value(least)) {
        *result = value_no_cover();
        return true;
    }
    return uncertified_value(call, LACKS_LEAST_COVER) &&
           give_cover(result, call, pitches_cover(call->program, count.measure, NONE));
}

static bool apply_counterexample(Value *result, Call *call) {
    Program *program = call->program;
    Operand *truth = &call->args[0];
    bool holds = false;
    if (!convert(program, truth, VALUE_TRUTH) ||
        !use_truth(&holds, program, truth->value, truth->place))
        return false;
    if (holds) {
        *result = value_no_cover();
        return true;
    }
    if (!uncertified_value(call, LACKS_COUNTEREXAMPLE))
        return false;
    const Fact *fact = pitches_witnessed(program, truth->value.ground);
    if (!fact)
        return FAIL(program, truth->place,
                    "this is false, but not because some cover exists, as when "
                    "'stations(P, Q, eps) > k' or must_have is false");
    return give_cover(result, call, pitches_find_witness(program, fact));
}

static void add_part(Scope *record, Arena *arena, const char *name, Value value) {
    scope_bind(record, arena, name, NULL, value);
}

static Value value_of_leeway(Arena *arena, const Station *station) {
    const Leeway *leeway = &station->leeway;
    Scope *record = scope_new(arena, NULL);
    add_part(record, arena, "from", value_position(station->on, leeway->from));
    add_part(record, arena, "to", value_position(station->on, leeway->to));
    add_part(record, arena, "includes_from", value_truth(leeway->includes_from, NULL));
    add_part(record, arena, "includes_to", value_truth(leeway->includes_to, NULL));
    return value_record(record);
}

static Value value_of_leeways(Arena *arena, const Stations *stations) {
    Scope *record = scope_new(arena, NULL);
    for (int side = 0; side < 2; side++) {
        Slice list = {0};
        for (size_t i = 0; i < stations->of[side].len; i++)
            list_append(&list, arena, value_of_leeway(arena, &stations->of[side].at[i]));
        add_part(record, arena, written_side_name(side), value_list(list));
    }
    return value_record(record);
}

static bool apply_leeway(Value *result, Call *call) {
    Program *program = call->program;
    const WrittenCover *written = call_argument(call, 0, VALUE_COVER)->cover;
    Radius eps;
    if (!call_radius(&eps, call, 1) || !uncertified_value(call, LACKS_LEEWAY) ||
        !spend(program, call->place, STEPS_TO_SET_UP + STEPS_TO_ARRANGE * size_of(written)))
        return false;
    Stations stations;
    stations_list(&stations, written, eps.length);
    bool is_valid = stations.has_leeways;
    if (is_valid)
        *result = value_of_leeways(&program->arena, &stations);
    stations_clear(&stations);
    if (!check_limits(program, call->place))
        return false;
    if (!is_valid)
        return FAIL(program, call->args[0].place,
                    "this is no cover at that eps, so its stations have no leeway; "
                    "'claim valid(cover, eps);' says why");
    return true;
}

const Builtin found_builtins[] = {
    {"least_cover", "vv|vv", "P, Q, eps[, conditions]) or least_cover(tile, eps[, conditions]",
     apply_least_cover},
    {"counterexample", "v", "truth", apply_counterexample},
    {"leeway", "on", "cover, eps", apply_leeway},
    {NULL, NULL, NULL, NULL},
};
