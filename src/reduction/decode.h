/* From a cover of an instance that the reduction wrote, back to an assignment. */
#ifndef BELAY_REDUCTION_DECODE_H
#define BELAY_REDUCTION_DECODE_H

#include "reduction/formula/formula.h"
#include "reduction/phases.h"

typedef struct {
    const Phases *phases;
    size_t k;
    int variables;
    const Formula *formula; /* that the assignment must satisfy, or NULL */
} Decoder;

typedef struct {
    /* Yes for a cover within the budget whose assignment is clear, and satisfies any formula. */
    Verdict verdict;
    bool has_assignment; /* one that falsifies the formula is given too */
    Literals assignment;
    Text reason; /* one line */
} Decoding;

/* Takes the counts `k` and `variables` from the program that ran the instance at `path`. The
 * decoder has no formula yet. */
bool decoder_init(Decoder *decoder, const Phases *phases, const Program *program, const char *path,
                  Text *error);

/* The cover is on the chains of the phases' instance, and need not be valid. Like the next, this
 * says nothing if the pool has a fault afterwards. */
void decode_cover(Decoding *result, const Decoder *decoder, const Cover *cover);
/* Searches for a cover within the budget, and decodes that. */
void decode_search(Decoding *result, const Decoder *decoder, const SolveOptions *options);
void decoding_clear(Decoding *decoding);

#endif
