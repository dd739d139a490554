/* That an instance has a cover with k pitches exactly if its formula is satisfiable, shown from the
 * library's tiles. Neither is solved for that. */
#ifndef BELAY_REDUCTION_CERTIFY_H
#define BELAY_REDUCTION_CERTIFY_H

#include "reduction/layout/translation.h"
#include "reduction/reduction.h"
#include "tiling/equivalence.h"

/* A station takes about 1 kB when a file is read. So a cover of this many pitches fits a program's
 * memory, unless the curves have over 200,000 vertices too. */
#define MAX_WRITTEN_PITCHES 400000

typedef enum {
    CERTIFY_PROVED,
    CERTIFY_NO_TILES,  /* the library defines none */
    CERTIFY_MISFIT,    /* the instance is not made of them, or their budgets do not add up to k */
    CERTIFY_FAULTY,    /* they do not do what the formula says */
    CERTIFY_UNDECIDED, /* a search was stopped */
    CERTIFY_ERROR,
} CertifyOutcome;

/* It must stay where it is, and the reduction and the formula must outlive it. */
typedef struct {
    const Reduction *reduction;
    const Formula *formula;
    Translation translation;
    Tiling tiling;
    Phasing phasing;
    Equivalence equivalence;
    Arena names;
    Fault fault; /* for every outcome but the first. It starts with the library's file */
} Certification;

/* Clear the certification in any case. */
CertifyOutcome certification_run(Certification *certification, const Reduction *reduction,
                                 const Formula *formula, const SolveOptions *options);
void certification_clear(Certification *certification);

/* The rest need the outcome CERTIFY_PROVED. */

/* Solves the formula, and so gives the instance's verdict. */
Verdict certification_decide(Certification *certification, const SolveOptions *options);
/* Appends the certificate, with the verdict if there is one. False if k is too large for one. */
bool certification_write(Text *out, const Certification *certification, Text *error);
/* After the verdict yes, and if k is at most MAX_WRITTEN_PITCHES: appends its cover to the
 * instance's source, with a claim. */
bool certification_write_cover(Text *source, const Certification *certification, Text *error);

#endif
