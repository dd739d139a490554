/* A statement: some curves, and what the certificate was found to prove of them. */
#ifndef BELAY_CHECK_STATEMENT_H
#define BELAY_CHECK_STATEMENT_H

#include "check/reduction/reduction.h"

/* Zeroed memory knows nothing. */
typedef enum { TRUTH_UNKNOWN, TRUTH_FALSE, TRUTH_TRUE } Truth;

static inline Truth truth_of(bool holds) {
    return holds ? TRUTH_TRUE : TRUTH_FALSE;
}

typedef enum { PITCHES, MOVES, SEGMENTS, COUNTED_COUNT } Counted;
typedef enum {
    HAUSDORFF,
    DIRECTED,
    FRECHET,
    DISCRETE,
    WEAK,
    CUTTING,
    COVERING,
    MEASURE_COUNT
} Measure;
typedef enum {
    VALID,
    FREE,
    STAIRCASE,
    IN_DISK,
    KEEPS_OUT,
    SIMPLE,
    WEAKLY_SIMPLE,
    TILED,
    EQUIVALENT,
    PROPERTY_COUNT
} Property;

/* What is known of the least number of pitches, moves or segments. */
typedef struct {
    bool is_none; /* no number suffices */
    bool has_lower, has_upper;
    size_t lower, upper;
} Count;

typedef struct {
    Count counts[COUNTED_COUNT];
    bool distances[MEASURE_COUNT][RELATION_COUNT]; /* beside eps */
    Truth properties[PROPERTY_COUNT];
    bool has_terms, forbids_stations;
    size_t forced;       /* stations in cores, each of which starts a pitch in every cover */
    size_t pieces;       /* of the cutting */
    uint64_t components; /* the k of the findings on COVERING, or 0 */
} Findings;

/* What the findings are about. Any part may be missing. */
typedef struct {
    const char *eps;
    size_t curve_count;
    const Chain *curves;
    const char *list; /* the name of those curves that have none of their own, which come last */
    const char *terms[2];
    /* The stations of a cover or the cuts of a cutting, with both ends of each chain. */
    const Position *divisions[2];
    size_t parts[2];
    const size_t *partners; /* of a cutting */
    const Tiling *tiling;
    const Reduction *reduction;
} Subject;

typedef struct {
    Subject subject;
    Findings findings;
} Statement;

/* read.c: verifies a statement in this version of the format, from after its definitions up to the
 * word "end". */
Statement check_statement(size_t version);

/* The rest only prints. Numbers are under the definitions in use. */

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

/* sentence.c */
/* With eps as the certificate wrote it, or as a person would. */
void print_sentence(FILE *out, const Statement *statement, bool is_readable);
/* Only COVERING has a k. */
void print_measure(FILE *out, Measure measure, uint64_t k);
const char *property_phrase(Property property, bool holds);

/* source.c: as .belay source; `is_whole` lists every vertex, and makes the claims. */
void print_source(FILE *out, const Statement *statement, bool is_whole);
/* The same inside a gadget, which also has the subject's parts in lists, for `belay verify`. */
void print_gadget(FILE *out, const Statement *statement, size_t number);
/* Notes the definitions that a chain uses, and prints it on a line of a list. */
void need_chain(const Chain *chain);
void print_list_item(FILE *out, const Chain *chain);

/* subject.c: for a person. Each line is put between `before` and `after`. */
void print_curves(FILE *out, const Subject *subject, const char *before, const char *after);
void print_terms(FILE *out, const Subject *subject, const char *before, const char *after);

/* tiles.c: a subject's tiles and formula, if it has any, for a person and as source. */
void print_tiling(FILE *out, const Subject *subject, const char *before, const char *after);
void need_tiling(const Subject *subject);
void print_tiling_source(FILE *out, const Subject *subject);

#endif
