#include "lang/builtins/strands.h"

#include "lang/eval/convert.h"

static bool read_core(Stretch *core, Program *program, const Curve *curve, Place place) {
    Chain chain = curve_chain(curve);
    *core = (Stretch){chain_vertex(chain, 0), chain_end(chain)};
    size_t entries = curve_find_mark(&core->from, curve, "entry");
    size_t exits = curve_find_mark(&core->to, curve, "exit");
    if (entries > 1 || exits > 1)
        return FAIL(program, place, "a strand has at most one mark 'entry' and one 'exit'");
    if (position_cmp(core->from, core->to) > 0)
        return FAIL(program, place, "this strand's exit comes before its entry");
    return true;
}

/* A record may have a P, a Q or both. Any other shape is a piece of both chains. */
static bool read_strand(Strand *strand, Program *program, const Operand *shape) {
    *strand = (Strand){0};
    for (int side = 0; side < 2; side++) {
        Operand part = *shape;
        if (part.value.kind == VALUE_RECORD) {
            const Binding *found = scope_own(part.value.record, side_name(side));
            if (!found)
                continue;
            part.value = found->value;
        }
        if (!convert(program, &part, VALUE_CURVE))
            return false;
        strand->curves[side] = part.value.curve;
        if (!read_core(&strand->cores[side], program, part.value.curve, shape->place))
            return false;
    }
    return true;
}

static bool has_piece_of(Slice strands, int side) {
    for (size_t i = 0; i < strands.len; i++)
        if (strand_at(strands, i)->curves[side])
            return true;
    return false;
}

bool tile_strands(Slice *strands, Program *program, const Operand *tile) {
    bool is_list = tile->value.kind == VALUE_LIST;
    size_t count = is_list ? tile->value.list.len : 1;
    *strands = (Slice){0};
    for (size_t i = 0; i < count; i++) {
        Operand shape = is_list ? operand_item(tile, i) : *tile;
        Strand strand;
        if (!read_strand(&strand, program, &shape))
            return false;
        slice_append(strands, &program->arena, &strand, 1, sizeof strand);
    }
    if (!has_piece_of(*strands, SIDE_P) || !has_piece_of(*strands, SIDE_Q))
        return FAIL(program, tile->place, "a tile needs a piece of P and a piece of Q");
    return true;
}
