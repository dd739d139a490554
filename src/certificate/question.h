/* What a geometric fact is about, and what it asks of that. docs/certificates.md has the words. */
#ifndef BELAY_CERTIFICATE_QUESTION_H
#define BELAY_CERTIFICATE_QUESTION_H

#include "geometry/chain.h"
#include "number/bounds.h"
#include "segment/segments.h"

/* Each comment lists the chains of its subject. The properties come first, up to
 * TOPIC_EQUIVALENT. */
typedef enum {
    TOPIC_VALID,         /* P and Q, with the stations as divisions */
    TOPIC_FREE,          /* P, Q and the path, all as they were given */
    TOPIC_STAIRCASE,     /* the same */
    TOPIC_IN_DISK,       /* the curve as it was given, and the centre */
    TOPIC_KEEPS_OUT,     /* the curve as it was given, and the cores */
    TOPIC_SIMPLE,        /* the curve */
    TOPIC_WEAKLY_SIMPLE, /* the same */
    TOPIC_TILED,         /* P and Q, with tiles */
    TOPIC_EQUIVALENT,    /* the same, with a formula and marks */
    TOPIC_PITCHES,       /* P and Q, with terms */
    TOPIC_MOVES,         /* P and Q */
    TOPIC_SEGMENTS,      /* the segments */
    TOPIC_HAUSDORFF,     /* P and Q, as for all the rest */
    TOPIC_DIRECTED,
    TOPIC_FRECHET,
    TOPIC_DISCRETE,
    TOPIC_WEAK,
    TOPIC_CUTTING, /* with the cuts as divisions, and partners */
    TOPIC_ROCK,
    TOPIC_STATION,
    TOPIC_CUT,
    TOPIC_COVERING,
    TOPIC_COVERABLE, /* with terms; the question's bound is its eps */
} Topic;

/* A part of a subject that is some curves, and some words for all that is not a curve. */
typedef struct {
    const Chain *curves;
    size_t count;
    const char *words; /* NULL if the subject has no such part */
} Detail;

/* All of it is borrowed. Unless its topic says otherwise, no chain repeats a vertex. */
typedef struct {
    const Chain *chains;
    size_t chain_count;
    Real eps;                   /* NULL where the answer is about every eps, or none */
    const char *terms;          /* both words with a space between, or NULL if they do not matter */
    const Positions *divisions; /* of P and Q, with both ends; or NULL */
    const Indices *partners;    /* or NULL */
    Detail tiles, marks;        /* as in certificate/tiling.h, like the formula */
    const char *formula;
} Subject;

/* A property needs only its topic. */
typedef struct {
    Topic topic;
    size_t k; /* of rock, station, cut and covering */
    Relation relation;
    Real bound; /* NULL for a count that is compared with "none" */
} Question;

/* Its chains are made in the arena. */
Subject subject_of_segments(Arena *arena, const Segments *segments);

/* A property holds or not. A count is a whole number or "none". The rest, apart from
 * TOPIC_COVERABLE, are distances. */
bool topic_is_property(Topic topic);
bool topic_is_count(Topic topic);
bool topic_has_k(Topic topic);
/* `bound` is the question's, in the notation of certificates. */
void question_write(Text *out, const Question *question, const char *bound);

#endif
