/* Claims about covers by stations. */
#ifndef BELAY_CHECK_STATIONS_H
#define BELAY_CHECK_STATIONS_H

#include "check/geometry/geometry.h"

/* ---- terms.c: where stations must or may not be, and which count ---- */

/* A chain's parts are its vertices and the insides of its edges, in order. */
static inline size_t vertex_part(size_t vertex) {
    return 2 * vertex;
}

static inline size_t edge_part(size_t edge) {
    return 2 * edge + 1;
}

static inline bool is_vertex_part(size_t part) {
    return part % 2 == 0;
}

/* The last vertex that is not after a part, and the first that is not before it. */
static inline size_t vertex_before(size_t part) {
    return part / 2;
}

static inline size_t vertex_after(size_t part) {
    return (part + 1) / 2;
}

static inline size_t part_count(const Chain *chain) {
    return vertex_part(chain->count - 1) + 1;
}

size_t part_of(const Position *position);

typedef struct {
    const Pair *pair;
    bool has_terms;       /* or else they are the plain ones */
    const char *terms[2]; /* a letter for each part */
    size_t forced;        /* the forced stations in cores */
    /* A lower bound must hold even if centres may be anywhere in the plane, off the chains. */
    bool is_crossable;
} Instance;

/* Terms clash if they force a station that they forbid, which version 1 cannot say. This is called
 * once for each side. */
void set_terms(Instance *instance, int side, const char *terms, bool may_clash);
Instance read_terms(const Pair *pair, bool may_clash);
bool forbids_stations(const Instance *instance);
/* The claim no-cover, for that reason. */
void check_clash(const Instance *instance);
bool is_outside(char term);
bool is_forced(char term);
bool is_forbidden(char term);
/* Whether a station there adds nothing to the cost of the forced ones. */
bool is_given(char term);
char with_forced(char term);
char with_forbidden(char term);

/* A run of parts, from one vertex to another, either of which it may lack. */
typedef struct {
    size_t from, to;
    bool has_from, has_to, is_one_vertex;
    size_t beyond; /* the part after it */
} Parts;

/* Goes to the next longest run with a property, which for {0} is the first. For printing. */
bool find_parts(Parts *run, const char *terms, bool (*has)(char term));

/* ---- cover.c: the claims at-most and not-cover ---- */

typedef struct {
    size_t pitches;
    Position *stations; /* one more than the pitches */
    size_t *centres;    /* by pitch */
} Stations;

void check_cover(const Instance *instance, size_t pitches, Stations both[2]);
/* Reads the stations too, which get no centres. */
void check_not_cover(const Pair *pair, Stations both[2]);

/* ---- witness.c and rows.c: the claims no-cover and at-least ---- */

/* After the word "no-cover", by any of its proofs. */
void check_no_cover(const Instance *instance);
void check_empty_row(const Instance *instance);
void check_lower_bound(const Instance *instance, size_t pitches);

#endif
