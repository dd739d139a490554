/* The gadgets along the axis, as calls to a library. Each variable is a run of slots, and
 * separators stand between the runs. A slot is blank, or has the finger for one leg of a clause. */
#ifndef BELAY_REDUCTION_PARTS_H
#define BELAY_REDUCTION_PARTS_H

#include "number/real.h"
#include "reduction/layout/axis.h"

typedef enum {
    PART_LEFT,
    PART_MIDDLE,
    PART_RIGHT,
    PART_BLANK,
    PART_SEPARATOR,
    PART_KINDS
} PartKind;

typedef struct {
    PartKind kind;
    int variable;             /* its place; 0 for a separator */
    const LaidClause *clause; /* for a finger, or else NULL */
    bool positive;            /* the finger's literal is */
    size_t slots_before, separators_before;
    size_t budget; /* that the library gives it */
} Part;

typedef struct {
    const Layout *layout;
    Real slot_width, separator_width;
    VEC(Part) parts;   /* from left to right */
    size_t *middle_of; /* by clause: its middle finger's part */
} Arrangement;

/* The layout must be complete, and outlive the arrangement. The budgets are left 0. */
void arrangement_init(Arrangement *arrangement, const Layout *layout, Real slot_width,
                      Real separator_width);
void arrangement_clear(Arrangement *arrangement);
/* The name of the marks at which the phase of a place is read: "x3" if the formula's variable 3 is
 * there, and "y7" for an added variable at place 7. */
void place_format_mark(Text *out, const Layout *layout, int place);
/* The call that makes a part. */
void part_format(Text *out, const Arrangement *arrangement, size_t index);

#endif
