/* Writes statements in the format of docs/certificates.md. */
#ifndef BELAY_CERTIFICATE_WRITER_H
#define BELAY_CERTIFICATE_WRITER_H

#include "geometry/chain.h"
#include "number/table.h"
#include "sat/proof.h"

/* The greatest count that the format allows. */
#define MAX_STATED_COUNT ((size_t)1 << 31)

/* {0} is one that is still to be written. Each number has a notation only within one statement, so
 * set `bound` beforehand to one that a conclusion will compare it with. */
typedef struct {
    Text text;   /* from its definitions through "end" */
    int version; /* the first that has all of it */
    Real bound;
    Text bound_word;
} Statement;

/* Appends a certificate of it alone, in the first version that can hold it. */
void statement_certificate(Text *out, const Statement *statement);
void statement_clear(Statement *statement);

/* Start with the statement alone. Add its numbers, open it, write, and end it. */
typedef struct {
    Statement *statement;
    Text *out; /* its text, once it is open */
    RealTable numbers;
} CertificateWriter;

void certificate_add_chain(CertificateWriter *w, Chain chain);
void certificate_add_positions(CertificateWriter *w, const Positions *positions);
/* Writes the definitions of the numbers. */
void certificate_open(CertificateWriter *w, int version);
/* The same, then the word of a kind or "", eps and the chains, whose numbers it adds itself. */
void certificate_begin(CertificateWriter *w, int version, const char *kind, const Chain chains[2],
                       Real eps);
void certificate_number(CertificateWriter *w, Real x, const char *after);
void certificate_position(CertificateWriter *w, Position position, const char *after);
/* The count and the vertices. */
void certificate_vertices(CertificateWriter *w, Chain chain);
void certificate_end(CertificateWriter *w);

/* Each with a space after it. */
void certificate_literals(Text *out, Clause clause);

/* Hints number either the clauses that the proof uses, which are then its axioms, or them all. */
typedef enum { CITE_AXIOMS, CITE_EVERY_CLAUSE } Citing;

void certificate_lemmas(Text *out, const Proof *proof, Citing citing);

#endif
