/* The scenes that show a value: a curve, a gadget, a tile, a cover, a count of stations, or a list
 * of those. */
#ifndef BELAY_LANG_SPECIMEN_H
#define BELAY_LANG_SPECIMEN_H

#include "lang/program.h"

typedef enum {
    SPECIMEN_SHAPE,
    SPECIMEN_COVER,  /* with a least cover */
    SPECIMEN_PHASES, /* twice, with a least cover that starts blue and one that starts red */
} SpecimenKind;

/* All that it points to is the program's, but for `instance` and `solution`. */
typedef struct {
    Scene scene;
    const char *name;    /* of a tile, or NULL */
    const char *caption; /* its phase and cost, or NULL */
    const char *finding; /* what a search found, in a sentence, or NULL if there was none */
    Verdict has_cover;   /* after a search */
    bool has_own_terms;  /* they are the user's, and not only those that choose a cover */
    Instance *instance;  /* with `solution`, for a cover that was found under terms; or NULL */
    Solution *solution;
} Specimen;

typedef VEC(Specimen) Specimens;

/* Appends the scenes of an expression, which messages call `name`. eps may be NULL for a shape. */
bool specimen_find(Specimens *specimens, Program *program, const char *name, const char *expression,
                   SpecimenKind kind, Real eps, Text *error);
/* The same for a strand of two curves. */
bool specimen_find_pair(Specimens *specimens, Program *program, const char *name,
                        const Curve *const curves[2], SpecimenKind kind, Real eps, Text *error);
void specimens_clear(Specimens *specimens);

#endif
