/* The picture that goes with an argument: the curves with their terms, and the named points. */
#ifndef BELAY_DRAW_ARGUMENT_H
#define BELAY_DRAW_ARGUMENT_H

#include "draw/figure.h"
#include "explain/argument.h"

/* Only an interactive one has the rows, which a table on paper gives more clearly. */
void argument_draw(Figure *figure, const Argument *argument, bool interactive);

#endif
