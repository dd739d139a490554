/* The brackets that are open while a text is parsed, so that an error can point at one. */
#ifndef BELAY_LANG_BRACKETS_H
#define BELAY_LANG_BRACKETS_H

#include "base/source.h"

/* {0} has none. */
typedef struct {
    VEC(Place) open;
    /* The first '{' that was closed by a '}' further left than its own line starts. If a brace is
     * missing in the end, it is likely this one's. It has no source if there is none. */
    Place suspect;
} Brackets;

/* Takes each token that the parser has accepted. */
void brackets_pass(Brackets *brackets, Place token);
/* The bracket that should have been closed before a token that does not fit, or NULL. The end of
 * the text is an empty token. */
const Place *brackets_unclosed(const Brackets *brackets, Place token);
/* Whether the token closes a bracket, though none of its kind is open. */
bool brackets_is_stray(const Brackets *brackets, Place token);
void brackets_clear(Brackets *brackets);

#endif
