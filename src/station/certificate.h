/* Writes certificates in the format of docs/certificates.md. */
#ifndef BELAY_STATION_CERTIFICATE_H
#define BELAY_STATION_CERTIFICATE_H

#include "station/solve.h"

/* Certifies all that a solution proved: that no cover exists, or its bounds. */
void certificate_write(Text *out, const Instance *instance, const Solution *solution);

#endif
