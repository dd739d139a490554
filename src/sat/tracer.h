/* The one call into CaDiCaL. It is C++ because CaDiCaL's C interface cannot trace proofs. */
#ifndef BELAY_SAT_TRACER_H
#define BELAY_SAT_TRACER_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TRACER_NO_MEMORY = -1, TRACER_YES = 10, TRACER_NO = 20 };

/* The fields are those of Cnf and SatRun. */
typedef struct {
    const int *literals;
    const size_t *ends;
    size_t clauses;
    int variables, conflicts;
    bool (*stop)(const void *context);
    const void *context;
    bool *model;
    bool (*trace)(void *context, const char *lines, size_t length);
    void *trace_context;
} TracerJob;

/* Returns 0 if it was stopped, or gave up. */
int tracer_solve(const TracerJob *job);

#ifdef __cplusplus
}
#endif

#endif
