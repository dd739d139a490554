/* The keep-out zones of tiles. */
#include "certificate/shapes.h"
#include "geometry/zone.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/builtins/strands.h"
#include "lang/eval/state.h"

typedef VEC(Chain) Chains;

/* Appends the cores that are not empty; one of two in a row that coincide. They are views of
 * `points`. */
static void list_cores(Chains *chains, Points *points, Slice strands) {
    Indices ends = {0};
    for (size_t i = 0; i < strands.len; i++) {
        const Strand *strand = strand_at(strands, i);
        for (int side = 0; side < 2; side++) {
            Stretch core = strand->cores[side];
            if (!strand->curves[side] || position_cmp(core.from, core.to) == 0)
                continue;
            chain_part(points, curve_chain(strand->curves[side]), core.from, core.to);
            VEC_PUSH(ends, points->len);
        }
    }
    /* The views are made only now, since the points move while they grow. */
    size_t start = 0;
    for (size_t i = 0; i < ends.len; i++) {
        Chain core = {points->at + start, ends.at[i] - start};
        if (i == 0 || !chain_equal(core, VEC_LAST(*chains)))
            VEC_PUSH(*chains, core);
        start = ends.at[i];
    }
    VEC_CLEAR(ends);
}

static Value decide_keeps_out(Program *program, const Curve *curve, const Subject *subject,
                              Radius eps) {
    Chain other = curve_chain(curve);
    BoxTree edges;
    Position intruder = {0};
    bool found = false;
    chain_index(&edges, other);
    /* The first chain of the subject is the curve itself, and the rest are the cores. */
    for (size_t i = 1; i < subject->chain_count && !found; i++)
        for (size_t e = 0; e < chain_edge_count(subject->chains[i]) && !found; e++)
            found = zone_find_intruder(&intruder, chain_edge(subject->chains[i], e), other, &edges,
                                       &(Stretches){0}, eps);
    box_tree_clear(&edges);
    if (!found)
        return value_truth(true, "");
    Text reason = {0};
    chain_format_position(&reason, curve_name(curve, "curve"), other, intruder);
    text_put(&reason, " is inside the keep-out zone");
    return value_truth(false, intern(program, &reason));
}

static bool apply_keeps_out(Value *result, Call *call) {
    Program *program = call->program;
    Slice strands;
    Radius eps;
    if (!tile_strands(&strands, program, &call->args[1]) || !call_radius(&eps, call, 2))
        return false;
    const Curve *curve = call_curve(call, 0);
    Chains chains = {0};
    Points points = {0};
    VEC_PUSH(chains, curve_chain(curve));
    list_cores(&chains, &points, strands);
    Subject subject = {.chains = chains.at, .chain_count = chains.len, .eps = eps.length};
    if (!property_is_looked_up(result, call, TOPIC_KEEPS_OUT, &subject)) {
        *result = decide_keeps_out(program, curve, &subject, eps);
        Statement *statement = property_record(result, program, TOPIC_KEEPS_OUT);
        if (statement)
            statement_of_zone(statement, &subject, result->verdict == VERDICT_YES);
    }
    VEC_CLEAR(chains);
    VEC_CLEAR(points);
    return true;
}

const Builtin zone_builtins[] = {
    {"keeps_out", "cvn", "curve, strand or list of them, eps", apply_keeps_out},
    {NULL, NULL, NULL, NULL},
};
