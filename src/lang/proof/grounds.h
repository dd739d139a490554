/* What a value rests on: the geometric facts behind it, and how they were joined.
 *
 * A truth value carries the formula that made it. Any other value only *uses* facts: those that
 * were read while it was worked out, whether as numbers or as conditions. A name keeps the uses of
 * its whole value, so a list or a record counts as one. NULL is the ground of plain arithmetic.
 *
 * Grounds say which certificates belong to a claim. `belay verify` does not rely on them: there, a
 * fact that is not verified gives no value at all. */
#ifndef BELAY_LANG_PROOF_GROUNDS_H
#define BELAY_LANG_PROOF_GROUNDS_H

#include "lang/program.h"

/* What has no certificate, as bits. */
typedef enum {
    LACKS_NOTHING = 0,
    LACKS_TILED = 1 << 0,
    LACKS_COMPONENTS = 1 << 1,
    LACKS_PULLED_APART = 1 << 2,
    LACKS_ROCK = 1 << 3,
    LACKS_STATION = 1 << 4,
    LACKS_CUT = 1 << 5,
    LACKS_STOPPED = 1 << 6, /* a result whose proof was not ready in time */
    LACKS_ENCODES = 1 << 7,
    /* From the oracle, which a certificate could have given. It has no name. */
    LACKS_ANSWER = 1 << 8,
    LACKS_LEAST_COVER = 1 << 9,
    LACKS_COUNTEREXAMPLE = 1 << 10,
    LACKS_LEEWAY = 1 << 11,
} Lack;

typedef unsigned Lacks;

/* Their names, with ", " between. */
void lacks_format(Text *out, Lacks lacks);

typedef enum {
    GROUND_FACT,    /* with a certificate */
    GROUND_OPEN,    /* undecided, or with no certificate */
    GROUND_ASSUMED, /* plain arithmetic inside a formula */
    GROUND_NOT,
    GROUND_AND,
    GROUND_OR,
    GROUND_REMARK, /* its one part, with a remark on vacuity */
    GROUND_USES,   /* its two parts, in no formula */
} GroundKind;

typedef struct Fact Fact;

/* Parts are older than what they make up, so nothing need recurse on grounds. */
struct Ground {
    GroundKind kind;
    size_t serial; /* how many were made before it */
    Verdict verdict;
    Verdict certified;    /* the verdict from certificates alone */
    Lacks lacks;          /* those that keep it from being certified */
    bool has_fact;        /* with a certificate, in it or beneath it */
    const Fact *shown;    /* the latest about a measure, for a drawing; or NULL */
    const Ground *remark; /* one that bears on the verdict, or NULL */
    Ground **parts;
    size_t count;
    union {
        Fact *fact;  /* of a fact; an open ground may have one too */
        Place place; /* of what is assumed */
        struct {     /* of a remark */
            const char *text;
            bool is_vacuous; /* or else that is not known */
        };
    };
    size_t visit; /* the last walk that met it */
    size_t step;  /* its number in the conclusion that is being written, from 1 */
};

typedef VEC(Ground *) Grounds;

/* With no verdict, or with something lacking, it is open. `fact` may then be NULL. */
Ground *ground_of_fact(Program *program, Fact *fact, Verdict verdict, Lacks lacks);
/* The ground of a truth value, made if it has none. */
Ground *ground_of_truth(Program *program, Value truth, Place place);
Ground *ground_not(Program *program, Ground *part);
/* GROUND_AND or GROUND_OR. */
Ground *ground_junction(Program *program, GroundKind kind, Ground *const *parts, size_t count);
Ground *ground_remark(Program *program, Ground *part, const char *text, bool is_vacuous);

/* What is being evaluated uses this, which may be NULL. */
void grounds_use(Program *program, Ground *ground);
/* These two bracket an evaluation. The second takes what the first gave, and returns what was used
 * in between, which the evaluation around it does not use unless it is told to. */
Ground *grounds_begin(Program *program);
Ground *grounds_end(Program *program, Ground *outer);
Lacks grounds_lack(const Ground *ground);

/* Lists a ground and all beneath it, oldest first. */
void grounds_list(Grounds *all, Program *program, Ground *ground);
/* The same, but only those that bear on the formula's verdict. */
void grounds_list_reasons(Grounds *all, Program *program, Ground *formula);

#endif
