/* The layers of an Ipe page, and what its views do with them. A view is one step of a slide: it
 * shows some of the layers, and may move them. */
#ifndef BELAY_IO_IPE_LAYERS_H
#define BELAY_IO_IPE_LAYERS_H

#include "base/text.h"

typedef struct {
    const char *layer;
    size_t view; /* from 1 */
} IpeMove;

/* The strings are not its own. A page that lists no view has one that shows everything. */
typedef struct {
    VEC(const char *) shown; /* by view: its layers, with blanks between */
    VEC(IpeMove) moves;
} IpeViews;

/* Appends an indented line for each way in which a layer does not appear as it is stored. */
void ipe_views_describe(Text *notes, const IpeViews *views, const char *layer);
void ipe_views_clear(IpeViews *views);

#endif
