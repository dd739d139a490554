#include "lang/builtins/segments.h"

#include "lang/builtins/builtin.h"
#include "lang/eval/convert.h"
#include "lang/eval/limits.h"
#include "lang/measures/segments.h"

bool read_segments(Segments *segments, Program *program, Operand list) {
    if (!convert(program, &list, VALUE_LIST))
        return false;
    for (size_t i = 0; i < list.value.list.len; i++) {
        Operand item = operand_item(&list, i);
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
    return spend(program, list.place, STEPS_TO_ARRANGE * segments->given.len);
}

static bool apply_segment_cover(Value *result, Call *call) {
    Segments segments = {0};
    if (read_segments(&segments, call->program, call->args[0]))
        return segments_measure(result, call, segments);
    segments_clear(&segments);
    return false;
}

const Builtin segment_builtins[] = {
    {"segment_cover", "l", "list of axis-parallel curves", apply_segment_cover},
    {NULL, NULL, NULL, NULL},
};
