/* The cut distance: both chains are cut into k pieces, which may be points, and the pieces are
 * paired in any order, each pair within eps in the Fréchet distance. */
#ifndef BELAY_MEASURE_CUT_H
#define BELAY_MEASURE_CUT_H

#include "measure/frechet.h"

enum { CUT_MAX_PIECES = 4 };

/* Piece i of a chain runs from its cut i to its cut i + 1, where the cuts include both ends. Piece
 * i of P goes with piece `partner[i]` of Q. */
typedef struct {
    Positions cuts[2];
    Indices partner;
} Cutting;

void cutting_clear(Cutting *cutting);

/* The squared Fréchet distance of piece i of P and its partner, or NULL at the deadline. */
Real cutting_distance(const Cutting *cutting, const Chain chains[2], size_t piece,
                      const Deadline *deadline);

/* Appends a matching of the two within eps, by positions on the pieces. False if none was found. */
bool cutting_match(Matching *matching, const Cutting *cutting, const Chain chains[2], size_t piece,
                   Real eps, const Deadline *deadline);

/* Searches all real cuts for k <= CUT_MAX_PIECES, by halving their ranges, and gives up after a
 * fixed amount of work. After a yes, `cutting` is a witness. */
Verdict cut_decide(Cutting *cutting, const Chain chains[2], size_t k, Real eps,
                   const Deadline *deadline);

#endif
