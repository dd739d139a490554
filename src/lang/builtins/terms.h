/* The least number of pitches, for the functions that go on to take a cover with so many. */
#ifndef BELAY_LANG_BUILTINS_TERMS_H
#define BELAY_LANG_BUILTINS_TERMS_H

#include "lang/builtins/builtin.h"

/* The measure that cost() would give if the second argument is a number, or else stations(). */
bool terms_count(Value *result, Call *call);

#endif
