/* A claim as JSON, whole, so that it can be reported again later. */
#ifndef BELAY_API_CLAIM_JSON_H
#define BELAY_API_CLAIM_JSON_H

#include "belay.h"
#include "io/json.h"

/* Its place, statement, verdict and reason. */
json_t *claim_json_entry(const BelayClaim *claim);
/* The same, with its certificates and drawing. */
json_t *claim_json_whole(const BelayClaim *claim);
/* The strings stay the object's, and the caller frees the array of certificates. False if the
 * object is no such claim. */
bool claim_json_read(BelayClaim *claim, json_t *whole);

#endif
