/* Writes certificates in the format of docs/certificates.md. */
#ifndef BELAY_STATION_CERTIFICATE_H
#define BELAY_STATION_CERTIFICATE_H

#include "number/table.h"
#include "station/solve.h"

/* Add the numbers of the claims to the table, begin, write the claims, and end. */
typedef struct {
    Text *out;
    RealTable numbers;
    const Instance *instance; /* for claims about stations */
} CertificateWriter;

/* The version and the definitions of the numbers. */
void certificate_open(CertificateWriter *w);
/* The same, then eps and the chains, which must not repeat vertices. */
void certificate_begin(CertificateWriter *w, const Chain chains[2], Real eps);
void certificate_number(CertificateWriter *w, Real x, const char *after);
void certificate_position(CertificateWriter *w, Position position, const char *after);
void certificate_end(CertificateWriter *w);

/* Certifies all that a solution proved: that no cover exists, or its bounds. */
void certificate_write(Text *out, const Instance *instance, const Solution *solution);

#endif
