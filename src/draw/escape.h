/* Users' text, as text. */
#ifndef BELAY_DRAW_ESCAPE_H
#define BELAY_DRAW_ESCAPE_H

#include "base/text.h"

void escape_xml(Text *out, const char *text);
void escape_tex(Text *out, const char *text);

#endif
