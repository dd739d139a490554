/* What there is to see of a claim or a command's result. All of it is borrowed. */
#ifndef BELAY_LANG_SCENE_H
#define BELAY_LANG_SCENE_H

#include "lang/value.h"
#include "station/search/solve.h"

/* Anything but the first chain may be missing. */
typedef struct {
    Chain chains[2];
    const Curve *curves[2]; /* for their marks */
    Real eps;
    const Cover *cover;
    bool has_terms;           /* so a pitch may need no centre */
    const Instance *instance; /* that has the chains and their terms */
    const Refutation *refutation;
    Chain path;      /* in the diagram, by parameters */
    Point faults[2]; /* a place, or the two ends of a leash */
    size_t fault_count;
} Scene;

/* The second curve may be NULL. */
Scene scene_of(const Curve *p, const Curve *q, Real eps);
void scene_add_fault(Scene *scene, Point fault);
/* Takes the instance's chains, with the solution's cover, rows or witness. */
void scene_set_solution(Scene *scene, const Instance *instance, const Solution *solution);

/* The flags of a part of a chain, or 0 if the scene has no terms. */
uint8_t scene_term(const Scene *scene, int side, size_t part);
/* Whether an edge only joins two strands of a tile, and so is not really there. */
bool scene_is_gap(const Scene *scene, int side, size_t edge);
/* Whether a pitch of the scene's cover needs a centre. */
bool scene_demands(const Scene *scene, int side, size_t pitch);

#endif
