/* Terms on a cover: where stations must or may not be, and which parts of a chain count.
 *
 * The parts of a chain are its vertices and the insides of its edges; see geometry/numbering.h.
 * Those that are not outside form *cores*, each from a vertex up to, but without, a later one. A
 * cover's cost is the number of its stations in cores, and only the pitches that overlap a core
 * need a centre. Under the plain terms the core is all but the chain's end, and the cost is k. */
#ifndef BELAY_STATION_TERMS_H
#define BELAY_STATION_TERMS_H

#include "geometry/numbering.h"

/* A gap is an edge that only joins two strands of a tile. It is also outside and forbidden, and
 * that is all that searches and certificates know of it. */
enum { TERM_OUTSIDE = 1, TERM_FORBIDDEN = 2, TERM_FORCED = 4, TERM_GAP = 8 };

/* The flags of each part. */
typedef VEC(uint8_t) Terms;

/* A flag for the positions from `from` to `to`. */
typedef struct {
    Position from, to;
    bool closed_from, closed_to;
    uint8_t flag;
} Zone;

typedef VEC(Zone) Zones;

void terms_plain(Terms *terms, size_t vertex_count);
/* The vertices and the ends of the zones, in order. */
void terms_list_cuts(Positions *cuts, Chain chain, const Zones *zones);
/* Appends the chain with a vertex at each end of a zone, and gives its plain terms with the zones'
 * flags added. */
void terms_apply(Points *vertices, Terms *terms, Chain chain, const Zones *zones);

static inline bool term_is_outside(uint8_t term) {
    return (term & TERM_OUTSIDE) != 0;
}

static inline bool term_is_forbidden(uint8_t term) {
    return (term & TERM_FORBIDDEN) != 0;
}

static inline bool term_is_forced(uint8_t term) {
    return (term & TERM_FORCED) != 0;
}

/* Whether a station there costs nothing more, so that it may as well be there. */
static inline bool term_is_given(uint8_t term) {
    return term_is_forced(term) || (term_is_outside(term) && !term_is_forbidden(term));
}

/* Whether a part from `first` to `last` is in a core. */
bool terms_meet_core(const Terms *terms, size_t first, size_t last);
/* One letter for each part, as in certificates. */
void terms_format(Text *out, const Terms *terms);
/* Those of P and Q, with a space between. */
void terms_format_both(Text *out, const Terms terms[2]);

#endif
