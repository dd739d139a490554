/* Syntax errors, with the likely cause of those that people often make. */
#ifndef BELAY_LANG_SLIPS_H
#define BELAY_LANG_SLIPS_H

#include "lang/syntax.h"

/* Reports a token that does not fit. `expected` has the grammar's names for those that would. */
void slip_unexpected(Parse *parse, Place place, const char *const *expected, size_t count);
/* Reports `first relation middle second last`, as in 4 <= x <= 5. */
void slip_chained(Parse *parse, Place first, Place middle, Place second, Place last);
/* For a character that the scanner does not know: what to write instead, after "; ", or "". */
const char *slip_of_character(const char *character);

#endif
