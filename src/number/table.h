/* Writes numbers in the notation of certificates (docs/certificates.md): sums of products of a
 * rational, powers of one field generator t, and numbered square roots r1, r2, ... */
#ifndef BELAY_NUMBER_TABLE_H
#define BELAY_NUMBER_TABLE_H

#include "number/node.h"

/* {0} is the empty table. Add every number, write the definitions, then write the numbers. */
typedef struct {
    Field *field;
    Reals radicals;
    VEC(bool) seen; /* by serial */
} RealTable;

void real_table_add(RealTable *table, Real x);
void real_table_define(Text *out, RealTable *table);
void real_table_write(Text *out, const RealTable *table, Real x);
void real_table_clear(RealTable *table);

#endif
