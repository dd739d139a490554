/* Files that a caller gives by path or as text. */
#ifndef BELAY_API_INPUT_H
#define BELAY_API_INPUT_H

#include "api/session.h"

bool input_is_given(const BelayInput *input);
bool input_is_standard(const BelayInput *input);
/* Its path, or else `usual`. */
const char *input_name(const BelayInput *input, const char *usual);
/* `usual` is as above. Clear the contents in any case. */
bool input_read(Text *contents, const BelayInput *input, const char *usual, Text *error);
/* Runs it as source. BELAY_UNKNOWN if that ends for want of a value. */
BelayVerdict input_run(Program *program, const BelayInput *input, Text *error);

#endif
