/* That two tiled chains have a cover within their budget exactly if a formula is satisfiable.
 *
 * Nothing here knows what a tile is for. A *contract* proves facts about one tile's covers, by the
 * colours of the stations at its *spots*: its ports and marks. Each spot of each copy is given a
 * literal, which is true if the spot is red. Where its literals may not have all their values, a
 * copy lists clauses, and those of all copies together are shown to say what the formula does. */
#ifndef BELAY_CHECK_REDUCTION_H
#define BELAY_CHECK_REDUCTION_H

#include "check/lemmas/lemmas.h"
#include "check/tiling/tiling.h"

/* ---- clauses.c ---- */

typedef struct {
    size_t count;
    List *at; /* of literals */
} Clauses;

/* Literals up to a ";". */
List read_clause(size_t variable_count);
/* Appends a count of clauses and then those. */
void read_clauses(Clauses *clauses, size_t variable_count);
void add_clauses(Clauses *clauses, const Clauses *more);
/* Reads the definition of the next variable, counts it, and appends the clauses that define it. */
void read_definition(Clauses *clauses, size_t *variable_count);
/* These read their proofs. */
void check_satisfiable(const Clauses *clauses, size_t variable_count);
void check_unsatisfiable(const Clauses *clauses, size_t variable_count);
void check_implied(const Clauses *premises, const Clauses *goals, size_t variable_count);

/* ---- contracts.c ---- */

typedef enum { SPOT_ENTRY, SPOT_MARK, SPOT_EXIT } SpotKind;

typedef struct {
    SpotKind kind;
    size_t strand, vertices[2];
} Spot;

/* A set of a contract's spots, with a bit for each. */
typedef uint32_t Spots;

static inline Spots spot_bit(size_t spot) {
    return (Spots)1 << spot;
}

/* By side: the spots that have a station of that chain, and those that have none. */
typedef struct {
    Spots has[2], lacks[2];
} Conditions;

typedef struct {
    bool glues; /* a cover within the budget meets the conditions and glues; or else none meets them
                 */
    Conditions conditions;
} Fact;

typedef struct {
    const Tile *tile;
    size_t spot_count, fact_count;
    Spot *spots; /* strand after strand, with the entry first and the exit last */
    Fact *facts;
} Contract;

/* It also shows that the tile never costs less than its budget. */
Contract check_contract(const Tiling *tiling);
/* These spots are red if they are in `red` too, and blue if not. */
Conditions coloured(Spots spots, Spots red);
/* Whether a fact shows that no cover within the budget meets these conditions. */
bool exceeds(const Contract *contract, Conditions conditions);
/* Whether a fact has a cover that glues, with these spots red and the others blue. */
bool glues(const Contract *contract, Spots red);

static inline Spots all_spots(const Contract *contract) {
    return spot_bit(contract->spot_count) - 1;
}

/* ---- phases.c and reduction.c ---- */

/* Where a cover shows a variable's value. */
typedef struct {
    size_t variable;
    Position on[2];
} Mark;

typedef struct {
    const Tiling *tiling;
    size_t own_variables, variables; /* the formula's, and those with the defined ones */
    Clauses formula;
    size_t mark_count, contract_count;
    Mark *marks;
    Contract *contracts;
} Reduction;

/* Reads the literals and clauses of each copy, and returns all those clauses. The covers within the
 * budget then stand for their models, and the other way round. */
Clauses check_phases(const Reduction *reduction);
/* After the words "claim equivalent". */
const Reduction *check_reduction(const Tiling *tiling);

#endif
