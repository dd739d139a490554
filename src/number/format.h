/* Integers and rationals in plain digits, for src/number. */
#ifndef BELAY_NUMBER_FORMAT_H
#define BELAY_NUMBER_FORMAT_H

#include "number/real.h"

void format_fmpz(Text *out, const fmpz_t value);
void format_fmpq(Text *out, const fmpq_t value);

#endif
