/* The fields of a query, as values. Each may use the Belay's names. A field that is NULL leaves its
 * result as it is, and messages call it by `name`. After a failure, see session_failure. */
#ifndef BELAY_API_QUERY_H
#define BELAY_API_QUERY_H

#include "api/session.h"

/* None of these may be negative. */
bool query_number(Real *result, Belay *b, const char *name, const char *expression);
bool query_positive(Real *result, Belay *b, const char *name, const char *expression);
bool query_count(size_t *result, Belay *b, const char *name, const char *expression);
/* Fails if the field is NULL. */
bool query_needs(Belay *b, const char *name, const char *field, const char *example);
/* For NULL these take the curves P and Q. */
bool query_curve(const Curve **curve, Belay *b, int side, const char *expression);
bool query_pair(Chain chains[2], Belay *b, const char *p, const char *q);

#endif
