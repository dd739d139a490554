/* GPX and KML. Elements of other namespaces, with all that is in them, are a vendor's own affair.
 */
#ifndef BELAY_IO_CURVES_XML_TRACKS_H
#define BELAY_IO_CURVES_XML_TRACKS_H

#include "io/curves/reading.h"

/* The error for any other XML says what it is. */
bool xml_tracks_read(Reading *r);

#endif
