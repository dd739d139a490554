/* Files that a caller gives by path or as text. */
#ifndef BELAY_API_INPUT_H
#define BELAY_API_INPUT_H

#include "api/session.h"
#include "reduction/formula/formula.h"

bool input_is_given(const BelayInput *input);
bool input_is_standard(const BelayInput *input);
/* Its path, or else `usual`. */
const char *input_name(const BelayInput *input, const char *usual);
/* `usual` is as above. Clear the contents in any case. */
bool input_read(Text *contents, const BelayInput *input, const char *usual, Text *error);
/* Runs it as source. BELAY_UNKNOWN if that ends for want of a value. */
BelayVerdict input_run(Program *program, const BelayInput *input, Text *error);
/* Clear the formula in any case. */
bool input_read_formula(Formula *formula, const BelayFormula *given, Text *error);
/* The path that is given, or else that of the installed file `usual`. It lasts for the call. */
const char *input_gadgets_path(Belay *b, const char *given, const char *usual);
/* As session_numbers_hold, for the pool that has the numbers of the input of this name. */
bool input_kept_limits(const RealPool *pool, const char *name, Text *error);

#endif
