/* Real algebraic numbers, whose signs are exact. */
#ifndef BELAY_CHECK_NUMBER_H
#define BELAY_CHECK_NUMBER_H

#include "check/base/base.h"

/* ---- number.c ---- */

typedef struct Number *Number;

Number parse_number(const char *word);
Number number_of(unsigned digit);
Number number_of_count(size_t count);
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
bool is_whole(Number x);
Number lesser(Number x, Number y);
Number greater(Number x, Number y);

/* Numbers are made on a stack. `release` takes back all that were made since the `mark`. */
size_t mark(void);
void release(size_t mark);
/* Takes back every number. This comes before other definitions are used, and before the region is
 * closed in which the numbers were made. */
void forget_numbers(void);

/* ---- definitions.c ---- */

typedef struct Definitions Definitions;

/* Reads the lines that define t and r1, r2, ..., and uses them from now on. */
Definitions *read_definitions(void);
void use_definitions(Definitions *definitions);
void clear_definitions(Definitions *definitions);

/* ---- wording.c: these take words that have been parsed, and decide nothing ---- */

/* Notes the definitions that a word uses, and prints those noted as .belay statements. */
void need_definitions(const char *word);
void print_definitions(FILE *out);
/* As a person would write it, such as sqrt(3)/2; or as "about 0.866025" if that is too long. */
void print_number(FILE *out, const char *word);
/* The same, with the decimal after it unless the word is a short rational. */
void print_number_and_size(FILE *out, const char *word);

#endif
