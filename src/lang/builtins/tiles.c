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
    for (size_t i = 0, start = 0, first = chains->len; i < ends.len; start = ends.at[i++]) {
        Chain core = {points->at + start, ends.at[i] - start};
        if (chains->len == first || !chain_equal(core, VEC_LAST(*chains)))
            VEC_PUSH(*chains, core);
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

static bool read_tile(Tile *tile, size_t *budget, Program *program, Operand item) {
    bool record = item.value.kind == VALUE_RECORD;
    const Binding *name = record ? scope_own(item.value.record, "name") : NULL;
    const Binding *own = record ? scope_own(item.value.record, "strands") : NULL;
    if (!name || name->value.kind != VALUE_STRING || !own ||
        !scope_count(budget, item.value.record, "budget"))
        return FAIL(program, item.place,
                    "each tile is a record with a 'name', its 'strands' and a whole 'budget'");
    Slice strands;
    if (!tile_strands(&strands, program, &(Operand){own->value, item.place}))
        return false;
    TileStrand *all = arena_alloc(&program->arena, strands.len, sizeof *all);
    for (size_t i = 0; i < 2 * strands.len; i++) {
        const Strand *strand = strand_at(strands, i / 2);
        if (!strand->curves[i % 2] ||
            !has_length(curve_chain(strand->curves[i % 2]), strand->cores[i % 2]))
            return FAIL(
                program, item.place,
                "in a tiling, every strand needs a core on both curves, unlike one of \"%s\"",
                name->value.string);
        all[i / 2].chains[i % 2] = curve_chain(strand->curves[i % 2]);
        all[i / 2].cores[i % 2] = strand->cores[i % 2];
    }
    *tile = (Tile){name->value.string, all, strands.len};
    return true;
}

static bool apply_tiled(Value *result, Call *call) {
    Program *program = call->program;
    const Chain chains[2] = {call_chain(call, 0), call_chain(call, 1)};
    Slice list = call_list(call, 2);
    Tile *tiles = arena_alloc(&program->arena, list.len, sizeof(Tile));
    size_t *budgets = arena_alloc(&program->arena, 2 * list.len, sizeof(size_t)),
           *uses = budgets + list.len;
    Radius eps;
    for (size_t i = 0; i < list.len; i++)
        if (!read_tile(&tiles[i], &budgets[i], program,
                       (Operand){list_item(list, i), call->args[2].place}))
            return false;
    if (!call_radius(&eps, call, 3))
        return false;
    if (program->options.oracle) {
        *result = value_verdict(VERDICT_UNKNOWN, "tiled has no certificate");
        result->ground = ground_of_fact(program, NULL, VERDICT_UNKNOWN, LACKS_TILED);
        return true;
    }
    Text reason = {0};
    bool fits = tiling_find(uses, &reason, chains, tiles, list.len, eps);
    Real total = real_int(program->pool, 0);
    size_t copies = 0;
    for (size_t i = 0; i < list.len; i++) {
        copies += uses[i];
        total = real_add(total, real_mul(real_int(program->pool, (slong)uses[i]),
                                         real_int(program->pool, (slong)budgets[i])));
    }
    if (fits) {
        text_printf(
            &reason,
            "%zu tiles fit, each with its keep-out zone clear, and their budgets add up to ",
            copies);
        real_format(&reason, total);
    }
    *result =
        value_truth(fits && real_cmp(total, call_number(call, 4)) == 0, intern(program, &reason));
    result->ground = ground_of_fact(program, NULL, result->verdict, LACKS_TILED);
    return true;
}

const Builtin tile_builtins[] = {
    {"keeps_out", "cvn", "curve, strand or list of them, eps", apply_keeps_out},
    {"tiled", "cclnn", "P, Q, tiles, eps, k", apply_tiled},
    {NULL, NULL, NULL, NULL},
};
