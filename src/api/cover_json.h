/* A cover as JSON, in the one form that all commands use. docs/commands.md describes it. */
#ifndef BELAY_API_COVER_JSON_H
#define BELAY_API_COVER_JSON_H

#include "io/json.h"
#include "lang/value.h"

/* With an eps, which may be NULL, each station has its leeway too. Nothing in the result holds if
 * the pool has a fault afterwards. */
json_t *cover_json(const WrittenCover *written, Real eps);
/* [x, y], as exact expressions. */
json_t *point_json(Point point);

#endif
