/* The cover that a file calls C, which commands take in place of one that they would search for.
 * A C that is on other curves, or is a tile's, is passed over. Nothing checks that it is valid. */
#ifndef BELAY_LANG_NAMED_COVER_H
#define BELAY_LANG_NAMED_COVER_H

#include "lang/program.h"

/* C, if its curves are these chains vertex for vertex; or else NULL. It is the program's. */
const Cover *named_cover_on(const Program *program, const Chain chains[2]);
/* Copies C onto the chains of an instance. Its curves may differ from them in repeated vertices.
 * False, with nothing copied, if there is no such C. */
bool named_cover_copy(Cover *result, const Program *program, const Instance *instance);

#endif
