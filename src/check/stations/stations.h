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

size_t part_of(const Position *position);

typedef struct {
    const Pair *pair;
    bool has_terms;       /* or else they are the plain ones */
    const char *terms[2]; /* a letter for each part */
    size_t fixed;         /* the forced stations in cores */
} Instance;

Instance read_terms(const Pair *pair);
bool is_outside(char term);
bool is_forced(char term);
bool is_forbidden(char term);
/* Whether a station there adds nothing to the cost of the forced ones. */
bool is_given(char term);

/* ---- cover.c: the claim at-most ---- */

typedef struct {
    size_t pitches;
    Position *stations; /* one more than the pitches */
    size_t *centres;    /* by pitch */
} Stations;

void check_cover(const Instance *instance, size_t pitches, Stations both[2]);

/* ---- witness.c and rows.c: the claims no-cover and at-least ---- */

void check_witness(const Instance *instance);
void check_empty_row(const Instance *instance);
void check_lower_bound(const Instance *instance, size_t pitches);

#endif
