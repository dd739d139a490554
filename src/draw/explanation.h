/* A claim's proof as a document: plain text, or LaTeX with its figures. */
#ifndef BELAY_DRAW_EXPLANATION_H
#define BELAY_DRAW_EXPLANATION_H

#include "draw/figure.h"
#include "explain/prose.h"
#include "lang/program.h"

/* Start as {claim}. The claim must have its premises, and outlive this. */
typedef struct {
    const Claim *claim;
    Argument *arguments;
    size_t count;
    size_t untold; /* premises that are no count of pitches, and have no argument */
} Explanation;

/* False if the numbers have a fault. Clear it in any case. */
bool explanation_make(Explanation *explanation, const Deadline *deadline);
void explanation_clear(Explanation *explanation);

/* One certificate with the statement of each argument. */
void explanation_certify(Text *certificate, const Explanation *explanation);
/* The figure of one argument, at its size on paper. The caller fits and clears it. */
void explanation_draw(Figure *figure, const Argument *argument);
/* PROSE_TEXT or PROSE_TEX. The LaTeX compiles alone, and can also be \input after
 * \usepackage{tikz}. */
void explanation_write(Text *out, const Explanation *explanation, ProseFormat format);

#endif
