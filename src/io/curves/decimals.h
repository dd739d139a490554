/* The numbers of a table. Points and commas are each a decimal mark in some files, and separate
 * thousands in others. Unless --decimal says which, either is read as decimal, and a file in which
 * that may be wrong is refused. */
#ifndef BELAY_IO_CURVES_DECIMALS_H
#define BELAY_IO_CURVES_DECIMALS_H

#include "io/curves/reading.h"

/* Starts as {r}. */
typedef struct {
    Reading *r;
    Text plain; /* the number in hand, with a decimal point and no other marks */
    Place first_point, first_comma; /* the first numbers with each, if they have a source */
    bool comma_is_decimal;          /* some comma cannot be a thousands separator */
} Decimals;

bool decimals_read(Real *result, Decimals *decimals, Place field);
/* After the last number: false, with a question, if its commas could mean something else. */
bool decimals_are_clear(const Decimals *decimals, char delimiter);
void decimals_clear(Decimals *decimals);

#endif
