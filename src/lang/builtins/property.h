/* How a built-in function that is worked out at once, unlike a measure, records its fact. */
#ifndef BELAY_LANG_BUILTINS_PROPERTY_H
#define BELAY_LANG_BUILTINS_PROPERTY_H

#include "certificate/writer.h"
#include "lang/builtins/builtin.h"

/* A built-in property calls this first. If it is true, the result is the oracle's, and final. */
bool property_is_looked_up(Value *result, const Call *call, Topic topic, const Subject *subject);
/* Otherwise it calls this once it has its result, and writes the statement if there is one. */
Statement *property_record(Value *result, Program *program, Topic topic);
/* For a value that has no certificate. Under an oracle it fails, before any work is done. */
bool uncertified_value(const Call *call, Lack lack);

#endif
