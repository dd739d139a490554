/* Why a formula is satisfiable exactly if the clauses of its layout are, in a form that unit
 * propagation can check. Both directions are for implication_prove, with the layout's clauses
 * renumbered by `numbers`. */
#ifndef BELAY_REDUCTION_LAYOUT_TRANSLATION_H
#define BELAY_REDUCTION_LAYOUT_TRANSLATION_H

#include "reduction/layout/axis.h"
#include "sat/implication.h"

typedef struct {
    Bridge bridge;    /* the added variables come in the order of their places */
    Literals numbers; /* by place, less 1: its variable in the bridge's numbering */
} Translation;

/* The layout must have been made from the formula. */
void translation_init(Translation *translation, const Layout *layout, const Formula *formula);
void translation_clear(Translation *translation);

/* A literal over places, in the translation's numbering. */
static inline int translation_literal(const Translation *translation, int literal) {
    int number = translation->numbers.at[abs(literal) - 1];
    return literal > 0 ? number : -number;
}

#endif
