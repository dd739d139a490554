/* A figure as the text of a file. */
#ifndef BELAY_API_PICTURES_DOCUMENT_H
#define BELAY_API_PICTURES_DOCUMENT_H

#include "api/session.h"
#include "draw/figure.h"

/* Fails unless the caller gave one of the formats. */
bool document_has_format(Belay *b, BelayFormat format);
/* Fits the figure, and keeps its document with the results. A failure gives NULL, and a message
 * that starts with the name of the input. `advice` ends the note on labels that found no room. */
const char *document_of_figure(Belay *b, Figure *figure, BelayFormat format, const char *input,
                               const char *advice);

#endif
