/* Real algebraic numbers, whose signs are exact. */
#ifndef BELAY_CHECK_NUMBER_H
#define BELAY_CHECK_NUMBER_H

#include <stdio.h>

#include "check/base/base.h"

/* ---- number.c ---- */

typedef struct Number *Number;

Number parse_number(const char *word);
Number number_of(unsigned digit);
Number add(Number x, Number y);
Number subtract(Number x, Number y);
Number multiply(Number x, Number y);
/* Returns x, whose value is from now on worked out at most once. */
Number remember(Number x);
int sign(Number x);
/* The sign of x - y. */
int compare(Number x, Number y);
/* True only if x < y. Where they are close it may be false all the same, to save time. */
bool is_plainly_less(Number x, Number y);
Number lesser(Number x, Number y);
Number greater(Number x, Number y);

/* Numbers are made on a stack. `release` takes back all that were made since the `mark`. */
size_t mark(void);
void release(size_t mark);

/* ---- notation.c ---- */

/* Reads the lines that define t and r1, r2, ... */
void read_definitions(void);
/* Notes the definitions that a parsed word uses, and prints those noted as .belay statements. */
void need_definitions(const char *word);
void print_definitions(void);

#endif
