/* Segment covers in the language. */
#include "lang/measure.h"

static bool read_segments(Segments *segments, Program *program, Operand list) {
    if (!convert(program, &list, VALUE_LIST))
        return false;
    for (size_t i = 0; i < list.value.list.len; i++) {
        Operand item = {((Value *)list.value.list.at)[i], list.place};
        if (!convert(program, &item, VALUE_CURVE))
            return false;
        Chain chain = curve_chain(item.value.curve);
        for (size_t e = 0; e < chain_edge_count(chain); e++)
            if (!segments_add(segments, chain_edge(chain, e)))
                return FAIL(program, list.place,
                            "edge %zu of item %zu, counted from 0, is not parallel to an axis "
                            "within the unit square",
                            e, i);
    }
    segments_prepare(segments, program->pool);
    return spend(program, list.place, 16 * segments->given.len);
}

bool program_segments(Segments *segments, Program *program, const char *path, Text *error) {
    const Binding *binding = scope_own(program->names, "F");
    if (!binding)
        return text_fail(error, "%s: the file defines no list of segments F", path);
    program->error = error;
    Place place =
        binding->defined ? binding->defined->place : (Place){&(Source){path, ""}, 1, 0, 0};
    return read_segments(segments, program, (Operand){binding->value, place});
}

static bool apply_segment_cover(Value *result, Call *call) {
    Program *program = call->program;
    Segments segments = {0};
    SegmentCover cover = {0};
    bool done = read_segments(&segments, program, call->args[0]);
    if (done) {
        segment_cover_approximate(&cover, &segments);
        segment_cover_least(&cover, &segments, &program->options.solve.deadline);
    }
    if (done && program->options.certificates) {
        Text certificate = {0};
        Statement statement = {0};
        statement_of_segments(&statement, &cover, &segments);
        statement_certificate(&certificate, &statement);
        statement_clear(&statement);
        Measure measure = {.certificate = intern(program, &certificate)};
        measure_consult(program, arena_copy(&program->arena, &measure, 1, sizeof measure));
    }
    *result = cover.impossible ? (Value){.kind = VALUE_STRING, .string = "none"}
                               : value_number(real_int(program->pool, (slong)cover.lower));
    if (done && !cover.impossible && cover.lower < cover.upper) {
        Text known = {0};
        segment_cover_describe(&known, &cover, &segments);
        done = undecided(program, call->place, intern(program, &known));
    }
    segment_cover_clear(&cover);
    segments_clear(&segments);
    return done;
}

const Builtin segment_builtins[] = {
    {"segment_cover", "l", "list of axis-parallel curves", apply_segment_cover},
    {NULL, NULL, NULL, NULL},
};
