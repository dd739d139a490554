/* Reading the strands of a tile from a value. */
#ifndef BELAY_LANG_BUILTINS_STRANDS_H
#define BELAY_LANG_BUILTINS_STRANDS_H

#include <assert.h>

#include "lang/eval/state.h"

/* A piece of one chain or both; a missing curve is NULL. Its core runs from the mark `entry` to the
 * mark `exit`, or from end to end. */
typedef struct {
    const Curve *curves[2];
    Stretch cores[2];
} Strand;

static inline const Strand *strand_at(Slice strands, size_t index) {
    assert(index < strands.len);
    return (const Strand *)strands.at + index;
}

/* A tile is one strand or a list of them. Some strand must have a P, and some a Q. */
bool tile_strands(Slice *strands, Program *program, const Operand *tile);

#endif
