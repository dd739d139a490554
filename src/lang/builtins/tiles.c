/* The keep-out zones of tiles, and curves that are made of tiles. */
#include "certificate/shapes.h"
#include "geometry/tiling.h"
#include "lang/builtins/builtin.h"
#include "lang/builtins/property.h"
#include "lang/builtins/strands.h"
#include "lang/eval/state.h"
#include "lang/proof/grounds.h"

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
            found = tiling_find_intruder(&intruder, chain_edge(subject->chains[i], e), other,
                                         &edges, &(Stretches){0}, eps);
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

static bool has_length(Chain chain, Stretch core) {
    Points part = {0}, distinct = {0};
    chain_part(&part, chain, core.from, core.to);
    chain_without_repeats(&distinct, NULL, (Chain){part.at, part.len});
    bool long_enough = distinct.len > 1;
    VEC_CLEAR(part);
    VEC_CLEAR(distinct);
    return long_enough;
}

/* False unless the strand has a core on both curves. */
static bool lay_strand(TileStrand *laid, const Strand *strand) {
    for (int side = 0; side < 2; side++) {
        if (!strand->curves[side])
            return false;
        laid->chains[side] = curve_chain(strand->curves[side]);
        laid->cores[side] = strand->cores[side];
        if (!has_length(laid->chains[side], laid->cores[side]))
            return false;
    }
    return true;
}

static bool read_tile(Tile *tile, size_t *budget, Program *program, Operand item) {
    bool is_record = item.value.kind == VALUE_RECORD;
    const Binding *name = is_record ? scope_own(item.value.record, "name") : NULL;
    const Binding *own = is_record ? scope_own(item.value.record, "strands") : NULL;
    if (!name || name->value.kind != VALUE_STRING || !own ||
        !scope_count(budget, item.value.record, "budget"))
        return FAIL(program, item.place,
                    "each tile is a record with a 'name', its 'strands' and a whole 'budget'");
    Slice strands;
    if (!tile_strands(&strands, program, &(Operand){own->value, item.place}))
        return false;
    TileStrand *laid = arena_alloc(&program->arena, strands.len, sizeof *laid);
    for (size_t i = 0; i < strands.len; i++)
        if (!lay_strand(&laid[i], strand_at(strands, i)))
            return FAIL(
                program, item.place,
                "in a tiling, every strand needs a core on both curves, unlike one of \"%s\"",
                name->value.string);
    *tile = (Tile){.name = name->value.string, .strands = laid, .count = strands.len};
    return true;
}

/* Whether the curves are made of copies of the tiles, whose budgets add up to k. */
static Value decide_tiled(const Call *call, const Tile *tiles, const size_t *budgets, size_t count,
                          Radius eps) {
    Program *program = call->program;
    const Chain chains[2] = {call_chain(call, 0), call_chain(call, 1)};
    size_t *copies = arena_alloc(&program->arena, count, sizeof(size_t));
    Text reason = {0};
    if (!tiling_find(copies, &reason, chains, tiles, count, eps))
        return value_truth(false, intern(program, &reason));
    Real total = real_int(program->pool, 0);
    size_t all_copies = 0;
    for (size_t i = 0; i < count; i++) {
        all_copies += copies[i];
        total = real_add(total, real_mul(real_int(program->pool, (slong)copies[i]),
                                         real_int(program->pool, (slong)budgets[i])));
    }
    text_printf(&reason,
                "%zu tiles fit, each with its keep-out zone clear, and their budgets add up to ",
                all_copies);
    real_format(&reason, total);
    bool has_budget = real_cmp(total, call_number(call, 4)) == 0;
    return value_truth(has_budget, intern(program, &reason));
}

static bool apply_tiled(Value *result, Call *call) {
    Program *program = call->program;
    size_t count = call_list(call, 2).len;
    Tile *tiles = arena_alloc(&program->arena, count, sizeof(Tile));
    size_t *budgets = arena_alloc(&program->arena, count, sizeof(size_t));
    for (size_t i = 0; i < count; i++)
        if (!read_tile(&tiles[i], &budgets[i], program, operand_item(&call->args[2], i)))
            return false;
    Radius eps;
    if (!call_radius(&eps, call, 3))
        return false;
    if (program->options.oracle)
        *result = value_verdict(VERDICT_UNKNOWN, "tiled has no certificate");
    else
        *result = decide_tiled(call, tiles, budgets, count, eps);
    result->ground = ground_of_fact(program, NULL, result->verdict, LACKS_TILED);
    return true;
}

const Builtin tile_builtins[] = {
    {"keeps_out", "cvn", "curve, strand or list of them, eps", apply_keeps_out},
    {"tiled", "cclnn", "P, Q, tiles, eps, k", apply_tiled},
    {NULL, NULL, NULL, NULL},
};
