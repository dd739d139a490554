/* The keep-out zones of tiles, and curves that are made of tiles. */
#include "geometry/tiling.h"
#include "lang/eval.h"

static bool apply_keeps_out(Value *result, Call *call) {
    Program *program = call->program;
    Slice strands;
    Radius eps;
    if (!tile_strands(&strands, program, &call->args[1]) || !call_radius(&eps, call, 2))
        return false;
    Chain other = curve_chain(call->args[0].value.curve);
    BoxTree edges;
    Points core = {0};
    Position intruder = {0};
    bool found = false;
    chain_index(&edges, other);
    for (size_t i = 0; i < 2 * strands.len && !found; i++) {
        const Strand *strand = (const Strand *)strands.at + i / 2;
        core.len = 0;
        if (strand->curves[i % 2])
            chain_part(&core, curve_chain(strand->curves[i % 2]), strand->cores[i % 2].from,
                       strand->cores[i % 2].to);
        for (size_t v = 0; v + 1 < core.len && !found; v++)
            found = tiling_find_intruder(&intruder, (Segment){core.at[v], core.at[v + 1]}, other,
                                         &edges, &(Stretches){0}, eps);
    }
    VEC_CLEAR(core);
    box_tree_clear(&edges);
    Text reason = {0};
    if (found) {
        chain_format_position(&reason, curve_name(call->args[0].value.curve, "curve"), other,
                              intruder);
        text_put(&reason, " is inside the keep-out zone");
    }
    *result = value_truth(!found, intern(program, &reason));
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
        const Strand *strand = (const Strand *)strands.at + i / 2;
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
    const Chain chains[2] = {curve_chain(call->args[0].value.curve),
                             curve_chain(call->args[1].value.curve)};
    Slice list = call->args[2].value.list;
    Tile *tiles = arena_alloc(&program->arena, list.len, sizeof(Tile));
    size_t *budgets = arena_alloc(&program->arena, 2 * list.len, sizeof(size_t)),
           *uses = budgets + list.len;
    Radius eps;
    for (size_t i = 0; i < list.len; i++)
        if (!read_tile(&tiles[i], &budgets[i], program,
                       (Operand){((Value *)list.at)[i], call->args[2].place}))
            return false;
    if (!call_radius(&eps, call, 3))
        return false;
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
    *result = value_truth(fits && real_cmp(total, call->args[4].value.number) == 0,
                          intern(program, &reason));
    return true;
}

const Builtin tile_builtins[] = {
    {"keeps_out", "cvn", "curve, strand or list of them, eps", apply_keeps_out},
    {"tiled", "cclnn", "P, Q, tiles, eps, k", apply_tiled},
    {NULL, NULL, NULL, NULL},
};
