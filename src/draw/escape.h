/* Users' text, as text. */
#ifndef BELAY_DRAW_ESCAPE_H
#define BELAY_DRAW_ESCAPE_H

#include "base/text.h"

void escape_xml(Text *out, const char *text);
/* For running text. Greek letters and the usual signs are typeset, with no package. */
void escape_tex(Text *out, const char *text);
/* Whether escape_tex can show the first character of a text as itself. */
bool escape_is_typeset(const char *text);
/* TeX's mathematics for the first character of a text, if that is a Greek letter; or else NULL. */
const char *escape_math_letter(const char *text);

#endif
