/* Finding the word that a misspelt one was meant to be. */
#ifndef BELAY_BASE_SPELLING_H
#define BELAY_BASE_SPELLING_H

#include "base/text.h"

/* Set `typed`, and leave the rest 0. The words are borrowed. */
typedef struct {
    const char *typed;
    const char *nearest; /* NULL while no word is near enough to suggest */
    size_t slips;        /* between the two */
} Spelling;

/* A slip is a letter added, dropped or changed, or two swapped. Case is free. A word is near enough
 * with one slip for every three letters, and of two that are as near, the first is kept. */
void spelling_offer(Spelling *spelling, const char *word);
/* Appends "; did you mean 'word'?", if there is one. */
bool spelling_suggest(Text *out, const Spelling *spelling);

#endif
