/* Writes what shows a yes as .belay source, for the chains as they were given. */
#ifndef BELAY_DISTANCE_WITNESS_H
#define BELAY_DISTANCE_WITNESS_H

#include "distance/distance.h"
#include "measure/weak.h"

/* A curve of this name through the free-space diagram. */
void witness_write_path(Text *out, const Distance *distance, const char *name,
                        const Matching *path);
void witness_write_cutting(Text *out, const Distance *distance, const Cutting *cutting);
/* The curve `path` through the diagram of these sketches. */
void witness_write_route(Text *out, const Sketch sketches[2], const Trail *route);
/* The list `chosen`, of indices into the language's list of components. */
void witness_write_covering(Text *out, const Covering *covering);

#endif
