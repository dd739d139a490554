/* A cover's stations in words, one to a line. */
#ifndef BELAY_CLI_COVER_TABLE_H
#define BELAY_CLI_COVER_TABLE_H

#include "base/text.h"

/* From the JSON that a claim comes with, since a stored claim has nothing else. */
void cover_table(Text *out, const char *stations);

#endif
