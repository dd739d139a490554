/* Writes what shows a yes as .belay source, for the chains as they were given. */
#ifndef BELAY_DISTANCE_WITNESS_H
#define BELAY_DISTANCE_WITNESS_H

#include "distance/distance.h"

/* A curve of this name through the free-space diagram. */
void witness_write_path(Text *out, const Distance *distance, const char *name,
                        const Matching *path);
void witness_write_cutting(Text *out, const Distance *distance, const Cutting *cutting);

#endif
