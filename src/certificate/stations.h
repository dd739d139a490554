/* Statements about covers, and about the least number of pitches. */
#ifndef BELAY_CERTIFICATE_STATIONS_H
#define BELAY_CERTIFICATE_STATIONS_H

#include "certificate/writer.h"
#include "station/solution.h"

/* Writes nothing for the plain terms. */
void certificate_terms(CertificateWriter *w, const Instance *instance);

/* The claim at-most, and the numbers that it needs. */
void certificate_add_cover(CertificateWriter *w, const Cover *cover);
void certificate_cover(CertificateWriter *w, const Instance *instance, const Cover *cover);
/* The same for the claim no-cover, or else at-least. */
void certificate_add_refusal(CertificateWriter *w, const Solution *solution);
void certificate_refusal(CertificateWriter *w, const Instance *instance, const Solution *solution);
/* The parts of a lower bound that do not depend on what its rows are. */
void certificate_method(CertificateWriter *w, Method method);
void certificate_derivation(CertificateWriter *w, const Derivation *derivation);

/* States all that a solution proved: that no cover exists, or its bounds. The lower one is its
 * refutation's, so of an approximation that was run without its proof only the cover is stated. */
void statement_of_solution(Statement *statement, const Instance *instance,
                           const Solution *solution);
/* The same, as a certificate. */
void certificate_write(Text *out, const Instance *instance, const Solution *solution);
/* For terms that force a station where they forbid one. */
void statement_of_clash(Statement *statement, const Instance *instance);
/* That the stations are a cover of the instance, or which of their pitches has no centre. */
void statement_of_stations(Statement *statement, const Instance *instance, const Cover *cover);

#endif
