#include "io/ipe/layers.h"

#include <string.h>

static bool lists(const char *layers, const char *layer) {
    while (*layers != '\0') {
        size_t length = strcspn(layers, " ");
        if (length == strlen(layer) && strncmp(layers, layer, length) == 0)
            return true;
        layers += MAX_OF(length, 1);
    }
    return false;
}

void ipe_views_describe(Text *notes, const IpeViews *views, const char *layer) {
    size_t hiding = 0;
    for (size_t view = 0; view < views->shown.len; view++)
        if (!lists(views->shown.at[view], layer))
            hiding++;
    if (hiding > 0 && hiding == views->shown.len)
        text_printf(notes, "    its layer %s is hidden\n", layer);
    else if (hiding > 0)
        text_printf(notes, "    its layer %s is hidden in %zu of the %zu views\n", layer, hiding,
                    views->shown.len);
    for (size_t i = 0; i < views->moves.len; i++) {
        if (strcmp(views->moves.at[i].layer, layer) != 0)
            continue;
        text_printf(notes, "    view %zu transforms its layer %s; that is not applied\n",
                    views->moves.at[i].view, layer);
        break;
    }
}

void ipe_views_clear(IpeViews *views) {
    VEC_CLEAR(views->shown);
    VEC_CLEAR(views->moves);
}
