/* The text of a label. A *symbol* is one Latin or Greek letter, with perhaps a subscript and
 * primes: p, p1, p_1, x12, p_left, a'. It is set as mathematics, and so are a list of them with
 * commas, and the words P and Q. All else stays text. */
#ifndef BELAY_DRAW_TYPESET_H
#define BELAY_DRAW_TYPESET_H

#include "base/text.h"

void typeset_tex(Text *out, const char *text);
/* What goes inside a <text>. */
void typeset_svg(Text *out, const char *text);
/* No font is at hand, so this is a guess, in ems. It errs on the wide side. */
double typeset_width(const char *text, bool is_tex);

#endif
