#include "base/spelling.h"

#include <string.h>

enum { MAX_WORD_BYTES = 60, LETTERS_PER_SLIP = 3, MAX_SLIPS = 3 };

static int lowered(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool match(char a, char b) {
    return lowered(a) == lowered(b);
}

static size_t count_slips(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t slips[MAX_WORD_BYTES + 1][MAX_WORD_BYTES + 1]; /* between their beginnings */
    for (size_t i = 0; i <= a_length; i++)
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                slips[i][j] = i + j;
                continue;
            }
            size_t least = slips[i - 1][j - 1] + (match(a[i - 1], b[j - 1]) ? 0 : 1);
            least = MIN_OF(least, slips[i - 1][j] + 1);
            least = MIN_OF(least, slips[i][j - 1] + 1);
            if (i > 1 && j > 1 && match(a[i - 1], b[j - 2]) && match(a[i - 2], b[j - 1]))
                least = MIN_OF(least, slips[i - 2][j - 2] + 1);
            slips[i][j] = least;
        }
    return slips[a_length][b_length];
}

void spelling_offer(Spelling *spelling, const char *word) {
    size_t typed = strlen(spelling->typed), length = strlen(word);
    size_t longer = MAX_OF(typed, length);
    if (longer > MAX_WORD_BYTES || strcmp(word, spelling->typed) == 0)
        return;
    size_t slips = count_slips(spelling->typed, typed, word, length);
    if (slips > MIN_OF(longer / LETTERS_PER_SLIP, MAX_SLIPS))
        return;
    if (!spelling->nearest || slips < spelling->slips) {
        spelling->nearest = word;
        spelling->slips = slips;
    }
}

bool spelling_suggest(Text *out, const Spelling *spelling) {
    if (spelling->nearest)
        text_printf(out, "; did you mean '%s'?", spelling->nearest);
    return spelling->nearest != NULL;
}
