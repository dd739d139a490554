#include "api/pictures/document.h"

#include <math.h>

#include "api/events.h"
#include "api/results.h"
#include "draw/formats.h"

/* In points: what a drawing stays within, unless it is for TeX or is given a width. */
#define SCREEN_SIZE 460.0

bool document_has_format(Belay *b, BelayFormat format) {
    return format == BELAY_SVG || format == BELAY_TIKZ || format == BELAY_IPE ||
           text_fail(session_error(b), "the format must be BELAY_SVG, BELAY_TIKZ or BELAY_IPE");
}

const char *document_of_figure(Belay *b, Figure *figure, BelayFormat format, const char *input,
                               const char *advice) {
    if (!document_has_format(b, format))
        return NULL;
    if (figure->width == 0 && format != BELAY_TIKZ) {
        figure->width = SCREEN_SIZE;
        figure->max_height = fmax(figure->max_height, SCREEN_SIZE);
        figure->has_round_unit = format == BELAY_IPE;
    }
    if (!figure_fit(figure)) {
        text_printf(session_error(b), "%s: the coordinates are too large to draw", input);
        return NULL;
    }
    if (figure->labels_left_out > 0)
        events_note(b, "note: there is no room for %zu of the labels%s", figure->labels_left_out,
                    advice);
    Text out = {0};
    if (format == BELAY_SVG)
        svg_write(&out, figure, false);
    else if (format == BELAY_TIKZ)
        tikz_write(&out, figure);
    else
        ipe_write(&out, figure);
    return result_text(b, &out);
}
