/* From a layout and a library of gadgets to an instance, as .belay source. docs/reduction.md lists
 * what the library has to define. */
#ifndef BELAY_REDUCTION_REDUCTION_H
#define BELAY_REDUCTION_REDUCTION_H

#include "lang/program.h"
#include "reduction/layout/layout.h"
#include "reduction/parts.h"

typedef struct {
    const char *gadgets; /* the library's file */
    Program *program;    /* that has run the library and the instance */
    Arrangement arrangement;
    Chain chains[2];
    Real eps;         /* the library's own, or else 1 */
    bool has_own_eps; /* whether the library defines it */
    size_t ends_budget;
    size_t k; /* that, and the budgets of all the parts */
} Reduction;

/* `options` are those of the program. Clear the reduction even after a failure. */
bool reduction_build(Reduction *reduction, RealPool *pool, const Layout *layout,
                     const char *gadgets, const ProgramOptions *options, Text *error);
void reduction_clear(Reduction *reduction);

/* A file that stands alone: it carries the gadgets, defines P, Q and k, and claims that k suffice.
 * It defines eps only if the library does. */
bool reduction_write(Text *out, const Reduction *reduction, const Formula *formula, Text *error);
/* Goes on from there with a cover C, as cover_write gives it, under a comment of one line, and
 * claims that it is valid and within the budget. */
void reduction_write_cover(Text *out, const Reduction *reduction, const char *comment,
                           const char *cover);
/* What was done to the formula to lay it out, in lines that each start with `prefix`. */
void reduction_describe(Text *out, const Layout *layout, const char *prefix);

#endif
