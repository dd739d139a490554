#include "lang/builtins/strands.h"

#include "lang/eval/convert.h"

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
        Chain chain = curve_chain(strand->curves[side]);
        Stretch *core = &strand->cores[side];
        *core = (Stretch){chain_vertex(chain, 0), chain_end(chain)};
        if (curve_find_mark(&core->from, strand->curves[side], "entry") > 1 ||
            curve_find_mark(&core->to, strand->curves[side], "exit") > 1)
            return FAIL(program, shape->place,
                        "a strand has at most one mark 'entry' and one 'exit'");
        if (position_cmp(core->from, core->to) > 0)
            return FAIL(program, shape->place, "this strand's exit comes before its entry");
    }
    return true;
}

bool tile_strands(Slice *strands, Program *program, const Operand *tile) {
    bool several = tile->value.kind == VALUE_LIST;
    *strands = (Slice){0};
    for (size_t i = 0; i < (several ? tile->value.list.len : 1); i++) {
        Strand strand;
        if (!read_strand(
                &strand, program,
                &(Operand){several ? list_item(tile->value.list, i) : tile->value, tile->place}))
            return false;
        slice_append(strands, &program->arena, &strand, 1, sizeof strand);
    }
    bool has[2] = {false, false};
    for (size_t i = 0; i < 2 * strands->len; i++)
        has[i % 2] |= ((const Strand *)strands->at)[i / 2].curves[i % 2] != NULL;
    return (has[0] && has[1]) ||
           FAIL(program, tile->place, "a tile needs a piece of P and a piece of Q");
}
